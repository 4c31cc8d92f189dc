#include <cstdio>
#include <tuple>
struct Pair { int a, b; };
template <class T> int add(T t) { auto [x, y] = t; return x + y; }
template <class T> int mul(T&& t) { auto&& [x, y] = t; return x * y; }
int main() {
    auto [a, b] = Pair{1, 2};
    auto [c, d] = std::make_tuple(a, b);
    int grid[2][2] = {{1, 2}, {3, 4}};
    for (auto [l, r] : grid) { auto [m, n] = Pair{l, r}; std::printf("%d\n", m + n); }
    switch (a) { case 1: { const auto [e, f]{Pair{c, d}}; std::printf("%d\n", e + f); } }
    std::printf("%d %d\n", add(Pair{a, b}), mul(std::make_pair(c, d)) + mul(std::make_tuple(1, 2.0)));
}
