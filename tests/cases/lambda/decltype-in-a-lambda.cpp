// lower: --std c++17 --rules lambda+auto
#include <cstdio>
#include <type_traits>
int main() {
    int total = 0;
    [=] { std::printf("%d\n", std::is_same_v<decltype((total)), const int&>); }();
}
