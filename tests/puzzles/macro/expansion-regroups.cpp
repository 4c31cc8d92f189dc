// std: c++17
// shows: SQUARE tears its argument apart, and MARGIN is torn by the division.
// says: becomes side + 1 * side + 1
// says: `MARGIN` brings no parentheses
#include <cstdio>

#define SQUARE(x) x * x
#define MARGIN 2 * 5

int main() {
    int side = 3;
    std::printf("%d\n", SQUARE(side + 1));
    std::printf("%d\n", 100 / MARGIN);
}
