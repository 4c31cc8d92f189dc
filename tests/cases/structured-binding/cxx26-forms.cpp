// lower: --std c++26 --rules sugar --since-clang=21
#include <cstdio>

struct Step {
    int value, left;
    explicit operator bool() const { return left > 0; }
    bool operator!() const { return false; }
};

Step step(int n) { return {n * 10, 3 - n}; }

int main() {
    if (int n = 3; auto [value, left] = step(n)) std::puts("more");
    else if (const auto& [next, _]{step(1)}) std::printf("%d %d\n", value, next);

    for (int n = 0; auto [value, left] = step(n); n = 4 - left) {
        for (int i = 0; i < 2; ++i) continue;
        if (value == 10) continue;
        int doubled = 2 * value;
        std::printf("%d\n", doubled);
    }

    int n = 0;
    while (auto [value [[maybe_unused]], _] = step(n)) ++n;

    auto [_, _] = step(n);
    return [_ = n, _ = n] { return 0; }();
}
