// lower: --std c++17 --rules lambda
#include <cstdio>
#include <type_traits>

template <class T>
auto constant = [] { return 1; };

template <class T>
auto make() {
    return [](auto) { return 1; };
}

int main() {
    std::printf("%d\n", std::is_same_v<decltype(constant<int>), decltype(constant<char>)>);
    std::printf("%d\n", std::is_same_v<decltype(make<int>()), decltype(make<char>())>);
}
