// lower: --rules macro --std c++17
#include <cstdio>

int total = 5;
#define total (total + 1)

#if __cplusplus >= 202002L
#define ERA 20
#elif __cplusplus >= 201703L
#define ERA 17
#else
#define ERA 11
#endif

int main() {
    std::printf("%d %d\n", total, ERA);
#pragma push_macro("ERA")
#undef ERA
    int ERA = 3;
    std::printf("%d\n", ERA);
#pragma pop_macro("ERA")
#if 0
    std::printf("%d\n", ERA);
#endif
    std::printf("%d\n", ERA);
}
