// std: c++17
// shows: 4.35 * 100 is just below 435, and the conversion to int does not round.
// says: is truncated to 434
#include <cstdio>

int main() {
    double price = 4.35;
    int cents = price * 100;
    std::printf("%d\n", cents);
}
