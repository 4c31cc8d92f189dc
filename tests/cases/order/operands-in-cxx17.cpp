// lower: --rules order --std c++17
#include <cstdio>
int counter = 0;
int next() { return ++counter; }
int f() { std::puts("f"); return 1; }
int g() { std::puts("g"); return 0; }
int bump(int& n) { return ++n; }
bool say(bool b) { std::puts("say"); return b; }
void two(int, int) {}
struct P { int a, b; P(int a, int b) : a(a), b(b) {} P& set(int) { std::puts("set"); return *this; } };
struct R { bool ok; };
R operator&&(R, R) { return {true}; }
R mk() { std::puts("mk"); return {false}; }
struct Out { Out& operator<<(int) { return *this; } } out;
void order(int i, int j, int* v) {
    two(next(), next());
    two(i++, i++);
    int s = f() + g() * f();
    s = i++ + i;
    s = bump(j) + j;
    v[i] = i++;
    i = i++;
    i = ++i + 1;
    i += i++;
    i ^= j ^= i ^= j;
    P p{next(), next()};
    p.set(f()).set(g());
    out << i++ << i++;
    v[f()] = g();
    mk() && mk();
    say(i) & say(j);
    if (say(i) && say(j)) {}
    auto tick = [n = 0]() mutable { return ++n; };
    two(tick(), tick());
    auto copy = [i] { return i; };
    two(copy(), i++);
}
