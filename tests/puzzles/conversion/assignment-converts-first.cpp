// std: c++17
// shows: length = 5 makes a temporary Metres, and length + 1 calls its conversion function.
// says: a temporary `Metres`, which is then assigned
// says: calls Metres::operator int() const
#include <cstdio>

struct Metres {
    int value;
    Metres(int n) : value(n) { std::puts("made"); }
    operator int() const { return value; }
};

int main() {
    Metres length(1);
    length = 5;
    std::printf("%d\n", length + 1);
}
