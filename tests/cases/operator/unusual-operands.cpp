// lower: --rules operator --std c++17
#include <cstdio>

#define SQUARE(x) x * x
#define SUM a + b

enum class Flag { A = 1, B = 2 };
Flag operator|(Flag l, Flag r) { return Flag(int(l) | int(r)); }
struct N {
    int v;
    N operator+(N o) const { return {v + o.v}; }
    N operator*(N o) const { return {v * o.v}; }
    N operator,(N o) const { return {v * 10 + o.v}; }
    int operator[](int i) const { return v + i; }
    int operator()(int i, int j = 1) const { return i + j; }
    const N* operator&() const { return this; }
};
bool operator&&(const N& l, const N& r) { return l.v && r.v; }
N make(int v) { std::printf("make %d\n", v); return {v}; }
template <class T> T twice(T x) { return x + x; }

int main() {
    N a{2}, b{3};
    const N* p = &a;
    std::printf("%d %d\n", (SQUARE(a + b)).v, ((SUM) * b).v);
    std::printf("%d %d\n", ((a.v ? a : b) + *p).v, (a + (a, b))[(b.v++, 1)]);
    std::printf("%d %d %d\n", a(1), twice(a)(1, 2), int(Flag::A bitor Flag::B));
    make(0) && make(1);
    return make(0) && make(2);
}
