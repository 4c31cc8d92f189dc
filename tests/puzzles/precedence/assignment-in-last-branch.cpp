// std: c++17
// shows: The assignment belongs to the last branch, and the comma gives its right side.
// says: reads as open ? day : (night = 5)
// says: the comma gives only night
#include <cstdio>

int main() {
    bool open = true;
    int day = 1, night = 2;
    open ? day : night = 5;
    int shift = (++day, night);
    std::printf("%d %d\n", day, shift);
}
