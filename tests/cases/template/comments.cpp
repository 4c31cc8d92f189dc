// lower: --rules template --std c++20
#include <cstdio>

template <class F>
int twice(F f) { return f(f(1)); }

template <class Derived>
struct Counted {
    int id() { return static_cast<Derived*>(this)->number; }
};
struct Widget : Counted<Widget> { int number = 3; };

template <class T>
const char* own_name(T) { return __func__; }

template <class T>
int size_of(T) { return sizeof(T); }

int main() {
    auto add = [](auto a, const auto&... more) { return (a + ... + more); };
    struct Local { char c; };
    std::printf("%d %g\n", add(1), add(1, 2.5));
    std::printf("%d %d %s %d\n", twice([](int n) { return n * 2; }), Widget().id(), own_name(1), size_of(Local{}));
}
