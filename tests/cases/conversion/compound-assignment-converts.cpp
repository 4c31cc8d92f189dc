// lower: --rules conversion --std c++17
#include <cstdio>
int main() {
    int i = -6; unsigned two = 2;
    i /= two;
    unsigned char u = 250;
    u += 10;
    int total = 0; long long big = 1LL << 40;
    total += big;
    std::printf("%d %d %d\n", i, +u, total);
}
