// lower: --std c++17 --rules structured-binding+auto
#include <type_traits>
#include <utility>
int main() {
    auto [a, b] = std::pair<int, int>{1, 2};
    static_assert(std::is_same_v<decltype(a), int>);
}
