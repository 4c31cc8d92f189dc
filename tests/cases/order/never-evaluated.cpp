// lower: --rules order --std c++17
#include <cstdio>
int f() { std::puts("f"); return 1; }
int g() { std::puts("g"); return 0; }
bool say(bool b) { std::puts("say"); return b; }
void known() {
    int a = 0, b = 0, c = 1;
    if (a++ && b++) {}
    bool t = ++c || ++b && ++a;
    int x = 5;
    int y = x++;
    int z = true ? f() : g();
    say(false) && say(true);
    auto n = sizeof(y++);
    bool q = noexcept(f());
    decltype(f()) d = 0;
    decltype(++y) e = y;
    auto m = sizeof(y++ + y++);
}
void changed(int k) {
    int a = 0;
    if (k) a = 1;
    if (a && f()) {}
    for (int pass = 0, b = 0; pass < 2; ++pass) {
        if (b++ && g()) {}
    }
}
