#include <cstdio>
#define N 1 << 1
#define SHOW(x) std::printf("%s = %d\n", #x, x)
struct Cell { int v[2]; };
int main() {
    int a[4] = {1, 2, 3, 4}, grid[2][2] = {{1, 2}, {3, 4}}, *p = a, i = 1;
    Cell cells[1] = {{{5, 6}}};
    std::printf("%d %d %d %d\n", a[N], grid[1][i], cells[0].v[1], 3[a]);
    std::printf("%d %d %d %c\n", 8/a[1], 2*a[i], p[i - 1], "abc"[i]);
    std::printf("%d %d\n", a[a[0]], (p + 1)[-1]);
    SHOW(a[0]);
}
