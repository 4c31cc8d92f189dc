// lower: --rules construction --std c++17
#include <cstdio>
#include <utility>

struct Loud {
    Loud() { std::puts("default"); }
    Loud(int) { std::puts("int"); }
    Loud(const Loud&) { std::puts("copy"); }
    Loud(Loud&&) { std::puts("move"); }
    Loud& operator=(const Loud&) { std::puts("copy="); return *this; }
    Loud& operator=(Loud&&) { std::puts("move="); return *this; }
};
struct Old { Loud part; ~Old() {} };
struct Fixed { const Loud part; };
struct Derived : Loud { Derived& operator=(const Derived&) { return *this; } };

Loud named() {
    Loud result;
    return result;
}
Loud passed(Loud given) { return given; }
Loud spoiled() { Loud result; return std::move(result); }
Loud braced() { Loud result; return {result}; }
Loud either(bool first) { Loud a, b; return first ? a : b; }
void keep(Loud&& source) { Loud kept(source); }
void look(Loud&&) {}
template <class T> void twice(T value) { T again = value; }

int main() {
    Loud a = Loud(1);
    Loud b = a;
    const Loud c = named();
    Loud d = std::move(c);
    passed(a);
    passed(Loud());
    look(std::move(a));
    Old e;
    Old f = std::move(e);
    Fixed g;
    Fixed h = std::move(g);
    a = b;
    a = Loud();
    e = std::move(f);
    Derived i, j;
    i = j;
    twice(1);
    twice(a);
}
