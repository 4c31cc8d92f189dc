// std: c++20
// shows: 3 != seat calls the member operator== with swapped operands, and negates it.
// says: calls operator==, reversed, negated
#include <cstdio>

struct Seat {
    int number;
    bool operator==(int other) const { return std::puts("==") && number == other; }
};

int main() {
    Seat seat{3};
    std::printf("%d\n", 3 != seat);
}
