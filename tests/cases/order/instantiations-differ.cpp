// lower: --rules order --std c++17
#include <cstdio>
int f() { std::puts("f"); return 1; }
int g() { std::puts("g"); return 0; }
struct Flag {};
bool operator&&(Flag, int);
template <class T> bool both(T first) {
    return first && f();
}
bool a = both(1), b = both(Flag{});
