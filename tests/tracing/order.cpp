// Each line of `main` is one case. The left operand prints 1 and the right 2.
#include <cstdio>
#include <typeinfo>

int one() { return std::printf("1"), 1; }
int two() { return std::printf("2"), 1; }
bool no() { return std::printf("1"), false; }
void pair(int, int) {}
void show(int value) { std::printf("=%d", value); }
struct Both { Both(int, int) {} };
struct Plain { int first, second; };
struct Shape { virtual ~Shape() {} } shape;
struct Chain {
    Chain& operator<<(int) { return *this; }
    Chain& operator=(int) { return *this; }
    Chain& operator[](int) { return *this; }
    Chain& operator,(int) { return *this; }
    Chain& operator&&(int) { return *this; }
    Chain& operator+(int) { return *this; }
    Chain& then(int) { return *this; }
} chain;
Chain& first() { return std::printf("1"), chain; }
Chain& second() { return std::printf("2"), chain; }
Shape& polymorphic() { return std::printf("2"), shape; }
int cells[2];
int* array() { return std::printf("1"), cells; }

int main() {
    pair(one(), two());
    one() + two();
    first() + two();
    Both(one(), two());
    Both{one(), two()};
    Plain{one(), two()};
    one() << two();
    first() << two();
    first()[two()];
    array()[two()];
    first(), two();
    first().then(two());
    chain.then(one()).then(two());
    cells[one()] = two();
    cells[one()] += two();
    first() = two();
    no() && two();
    one() || two();
    no() & bool(two());
    first() && two();
    no() ? two() : 0;
    sizeof(two());
    noexcept(two());
    typeid(two());
    typeid(second());
    typeid(polymorphic());
    { decltype(two()) unused; }
    { int n = 5; show(n++); }
    { int n = 5; show(--n); }
    { char n = 7; show(n--); }
    { int n = 5; n = n++; show(n); }
    switch (1) { case 1: one(); case 2: two(); }
    switch (1) { two(); case 1: one(); }
    do { one(); continue; two(); } while (0);
}
