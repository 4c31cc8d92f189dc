// lower: --rules operator --std c++17
#include <cstdio>
struct Shape { virtual void operator()() const { std::puts("Shape"); } };
struct Circle : Shape { void operator()() const override { std::puts("Circle"); } };
int main() { Circle c; const Shape& s = c; s(); }
