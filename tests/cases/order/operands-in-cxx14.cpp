// lower: --rules order --std c++14
#include <cstdio>
int f() { std::puts("f"); return 1; }
int g() { std::puts("g"); return 0; }
struct Out { Out& operator<<(int); } out;
void two(int, int);
void order(int i, int j, int* v) {
    two(i++, i++);
    v[i] = i++;
    i = i++;
    out << f() << g();

    i = ++i + 1;
    i = (j++, j);
    two(i++, j++);
}
