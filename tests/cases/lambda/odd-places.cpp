#include <cassert>
#include <cstdio>
#include <functional>
#include <memory>
#include <set>
#include <thread>
template <class... F> struct Overload : F... { using F::operator()...; };
template <class... F> Overload(F...) -> Overload<F...>;
int twice(int n, int (*f)(int) = [](int x) { return 2 * x; }) { return f(n); }
template <class T> constexpr auto zero = [] { return T(); };
struct Config { static inline auto make = [] { return 3; }; std::function<int()> get = [this] { return n; }; int n = 4; };
int main() {
    auto less = [](int a, int b) { return a > b; };
    std::set<int, decltype(less)> s({1, 2}, less);
    std::set<int, decltype([](int a, int b) { return a < b; })> t{2, 1};
    int a = 1, b = 2;
    assert(([a, b] { return a < b; }()));
    Overload both{[](int) { return 1; }, [&](auto) { return b; }};
    std::unique_ptr<int, void (*)(int*)> p(new int(5), [](int* q) { std::puts("free"); delete q; });
    auto chosen = a ? [](int x) { return x; } : [](int x) { return -x; };
    switch (a) {
    case 1: [&] { ++b; }(); break;
    case 2: break;
    }
    const int fixed = [&]() noexcept { int r = 0; for (int x : s) r += x; return r; }();
    std::printf("%d %d %d %d %d\n", *s.begin(), *t.begin(), both(1) + both(1.0), twice(2), chosen(fixed));
    std::printf("%d %d %d\n", zero<int>(), Config::make(), Config().get());
}
