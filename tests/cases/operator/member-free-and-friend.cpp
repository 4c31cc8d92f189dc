// lower: --rules operator --std c++11
// Each operator must reach the same member, free or hidden friend function, with postfix forms and arrow chains intact.
#include <cstdio>

namespace math {
struct Num {
    int v;
    Num operator+(Num o) const { std::puts("member +"); return {v + o.v}; }
    Num operator-() const { std::puts("unary -"); return {-v}; }
    Num &operator++() { std::puts("prefix"); ++v; return *this; }
    Num operator++(int) { std::puts("postfix"); return {v++}; }
    friend Num operator*(Num a, Num b) { std::puts("friend *"); return {a.v * b.v}; }
};
Num operator-(int a, Num b) { std::puts("free -"); return {a - b.v}; }
}

struct Inner { math::Num *p; math::Num *operator->() const { std::puts("inner ->"); return p; } };
struct Outer { Inner i; Inner operator->() const { std::puts("outer ->"); return i; } };

struct User {
    // This member does not hide the free operator from an operator expression.
    int operator-(int) const { return 0; }
    int use(math::Num n) const { return (100 - n).v; }
};

int main() {
    math::Num a{2}, b{3}, *p = &a;
    math::Num c = -(*p + b) * b;
    math::Num old = (++a)++;
    Outer outer{{&c}};
    std::printf("%d %d %d\n", old.v, a.v, outer->v);
    std::printf("%d\n", User().use(b));
}
