// std: c++17
// shows: LARGER increments count twice.
// says: writes `count++` 2 times
#include <cstdio>

#define LARGER(a, b) ((a) > (b) ? (a) : (b))

int main() {
    int count = 5;
    int larger = LARGER(count++, 2);
    std::printf("%d %d\n", larger, count);
}
