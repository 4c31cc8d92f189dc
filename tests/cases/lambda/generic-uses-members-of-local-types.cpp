// lower: --std c++14
#include <cstdio>
int main() {
    struct Grid { using Cell = int; enum { rows = 4 }; };
    enum { margin = 3 };
    constexpr int width = 2;
    constexpr double half = width / 4.0;
    long measured = 0;
    auto area = [](auto scale) {
        Grid::Cell cells = Grid::rows * scale;
        decltype(measured) size = sizeof measured;
        return cells * half + size + margin;
    };
    std::printf("%g %ld\n", area(2), measured);
}
