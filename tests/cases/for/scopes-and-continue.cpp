// lower: --rules for
#include <cstdio>

struct Tracer {
    int id;
    ~Tracer() { std::printf("drop %d\n", id); }
    explicit operator bool() const { return id < 2; }
};

constexpr int odd_sum(int limit) {
    int sum = 0;
    for (int i = 0; i < limit; ++i) {
        if (i % 2 == 0) continue;
        sum += i;
    }
    return sum;
}
static_assert(odd_sum(6) == 9);

#define SKIP_IF(test) if (test) continue

int main() {
    for (int i = 0; i < 2; ++i) std::printf("%d\n", i);  // plain
    for (int i = 0; i < 3; std::printf("step %d\n", ++i)) {
        Tracer local{i};
        for (int j = 0; j < 2; ++j)
            if (j == 0) continue;
        switch (i) {
        case 1: continue;
        }
        int late = i;
        std::printf("late %d\n", late);
    }
    int step = 1, n;
    for (n = 0; n < 2; n += step) {
        int step = 5;  // hides the other
        std::printf("%d\n", step);
    }
    for (n = 0; Tracer test{n}; std::printf("step %d\n", test.id)) ++n;
    if (n) for (;;) break;
    else std::puts("never");
    for (; n < 4;) { ++n; continue; }
    for (int i = 0; i < 2; ++i) { SKIP_IF(i == 0); std::puts("kept"); }
}
