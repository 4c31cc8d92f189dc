// lower: --rules template --std c++17
#include <cstdio>

const char* who() { return "global"; }
struct Base { const char* who() { return "base"; } };

template <class B>
struct Derived : B {
    const char* ask() { return who(); }
};

const char* pick(double) { return "double"; }

template <class T>
const char* choose(T) { return pick(1); }

const char* pick(int) { return "int"; }
struct Later {};

namespace shapes {
template <class T>
int area(T shape) { return measure(shape); }
}
struct Square { int side; };
int measure(Square square) { return square.side * square.side; }

int main() {
    std::printf("%s %s %s %d\n", Derived<Base>().ask(), choose(1), choose(Later{}), shapes::area(Square{3}));
}
