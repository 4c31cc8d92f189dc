// std: c++17
// shows: The first names reach a copy, and the second the variables despite const auto.
// says: names parts of a hidden copy
// says: low and high are references
// says: y names the member x
#include <cstdio>
#include <tuple>

struct Point { int x, y; };

int main() {
    Point point{1, 2};
    auto [y, x] = point;
    x = 9;
    int first = 1, second = 2;
    const auto [low, high] = std::tie(first, second);
    low = 7;
    std::printf("%d %d %d %d\n", point.x, y, first, high);
}
