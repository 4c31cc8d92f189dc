#include <cstdio>
#include <utility>
namespace lib { struct T {}; void swap(T&, T&) { std::puts("lib"); } }
int fact(int n) {
    auto step = [](auto k) { return k < 2 ? 1 : k * fact(k - 1); };
    return step(n);
}
int main() {
    using std::swap;
    enum { Size = 2 };
    constexpr double half = 0.5;
    const int count = 3;
    auto flip = [&](auto& a, auto& b) { swap(a, b); return Size * half * count; };
    int a = 1, b = 2;
    lib::T s, t;
    flip(s, t);
    std::printf("%g %d\n", flip(a, b), fact(4));
}
