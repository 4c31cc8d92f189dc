// lower: --rules order --std c++17
#include <cstdio>
int f() { std::puts("f"); return 1; }
int g() { std::puts("g"); return 0; }
int lost(int n) { return n++; }
void down(int n) { if (n) down(n--); }
struct Reset { int& r; ~Reset() { r = 0; } };
int res() { int v = 3; Reset guard{v}; return v; }
void control(int k) {
    int level = 2;
    switch (level) {
        std::puts("never");
    default: std::puts("d");
    case 1: std::puts("1"); break;
    case 2: std::puts("2");
    case 3:
    case 4: std::puts("3"); [[fallthrough]];
    case 5: std::puts("5");
    }
    do {
        if (k) continue;
    } while (false);
    if (k)
        if (level) f();
    else g();
    if (k > 1);
        f();
    for (int i = 0; i < 3; ++i)
        f();
        g();
    while (k++ < 3) f();
}
[[noreturn]] void fail();
void complete(int k) {
    switch (k) {
    case 0: fail();
    case 1: if (f()) return; else break;
    case 2: { g(); break; }
    default: throw k;
    }
}
