// lower: --rules macro --std c++17
#include <cstdio>

#define LIMIT 2 + 3
#define SQUARE(x) x * x
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define NEGATE(x) -x
#define NOTHING
#define BUMP_BOTH(a, b) ++a; ++b

NOTHING int main() {
    int n = 4, m = 1;
    std::printf("%d %d\n", LIMIT * 2, SQUARE(n + 1));
    int most = MAX(n++, /* at least */ 2);
    if (n < 0) BUMP_BOTH(n, m);
    std::printf("%d %d %d %d\n", most, m, -NEGATE(n), -NOTHING-n);
}
