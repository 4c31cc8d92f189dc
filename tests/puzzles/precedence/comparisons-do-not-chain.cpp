// std: c++17
// shows: 1 < floor < 3 compares a bool with 3.
// says: reads as (1 < floor) < 3
#include <cstdio>

int main() {
    int floor = 9;
    std::puts(1 < floor < 3 ? "low" : "high");
}
