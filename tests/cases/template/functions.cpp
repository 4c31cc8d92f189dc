// lower: --rules template --std c++20
#include <concepts>
#include <iostream>
#include <string>
#include <type_traits>

template <class T>
T larger(const T& a, const T& b = T()) {
    return a < b ? b : a;  // the first, if they are equal
}

template <class T>
static std::string describe(T&& value) {
    if constexpr (std::is_integral_v<std::remove_cvref_t<T>>) {
        return std::to_string(value);
    } else if constexpr (std::is_pointer_v<T>) {
        auto inner = *value;
        return "*" + describe(inner);
    } else {
        return "other";
    }
}

template <class T, std::size_t N>
    requires(N > 0)
std::size_t last_index(const T (&)[N]) { return N - 1; }

auto half(std::integral auto n) { return n / 2; }

struct Point { int x; };
bool operator<(Point a, Point b) { return a.x < b.x; }

int main() {
    int n = 7, three[3] = {};
    std::cout << larger(1, 2) << larger(std::string("a")) << larger(Point{1}, Point{2}).x << '\n';
    std::cout << describe(&n) << describe("text") << last_index(three) << half(9L) << '\n';
}
