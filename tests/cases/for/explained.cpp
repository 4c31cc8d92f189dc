// lower: --rules explain
#include <cstdio>

int main() {
    int i, j, total = 0;
    for (i = 0; i < 3; ++i);
        total += i;
    for (i = 0; i < 3; ++i)
        total += i;
        std::printf("%d\n", total);
    for (i = 0, j = 0; i < 2, j < 4; ++i, ++j) total += j;
    for (i = 0; i < 6; i++) {
        std::printf("%d\n", i);
        i++;
    }
    // Ordinary.
    for (i = 0; i * i < 50; ++i);
    for (j = 0; j < i; ++j) {
        if (j == 2) continue;
        total += j;
    }
}
