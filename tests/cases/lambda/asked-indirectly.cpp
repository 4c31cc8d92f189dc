// lower: --std c++20 --rules lambda
#include <cstdio>
#include <type_traits>

template <class F>
constexpr bool can_be_made = requires { F{}; };

template <class>
using Unique = decltype([] {});

int main() {
    int n = 0;
    auto unused_default = [=] { return 1; };
    auto original = [&] { return 2; };
    auto copy = original;
    auto not_asked = [n] { return n; };
    std::printf("%d %d %d\n", can_be_made<decltype(unused_default)>, std::is_aggregate_v<decltype(copy)>, not_asked());
}
