// lower: --rules operator --std c++20
// Rewritten comparisons must call the same operator with the same operand order and reverse or negate its result.
#include <compare>
#include <cstdio>
#include <limits>

struct Level {
    int n;
    bool operator==(int o) const { std::printf("%d == %d\n", n, o); return n == o; }
    std::strong_ordering operator<=>(int o) const { std::printf("%d <=> %d\n", n, o); return n <=> o; }
};
struct Reading {
    int sensor;
    double value;
    auto operator<=>(const Reading &) const = default;
};

int main() {
    Level level{5};
    std::printf("%d\n", level != 4);
    std::printf("%d\n", 5 != level);
    std::printf("%d\n", level >= 6);
    std::printf("%d\n", 3 < level);
    std::printf("%d\n", (3 <=> level) < 0);
    std::printf("%d\n", level < 9 == true);

    Reading a{1, 2.0}, b{1, 3.0}, unknown{1, std::numeric_limits<double>::quiet_NaN()};
    std::printf("%d %d %d %d\n", a < b, a != b, a < unknown, a >= unknown);
}
