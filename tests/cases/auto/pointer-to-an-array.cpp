// lower: --rules auto --std c++17
#include <cstdio>
int main() {
    int row[3];
    auto* p = &row;
    auto& r = row;
    auto* const c = &row;
    std::printf("%zu %zu\n", sizeof(decltype(p)), sizeof(decltype(r)));
}
