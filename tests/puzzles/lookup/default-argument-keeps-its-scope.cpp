// std: c++17
// shows: The default argument names the global step, not the local one.
// says: `step` is the one on line 3, not the one on line 8
#include <cstdio>

int step = 1;

void advance(int by = step) { std::printf("%d\n", by); }

int main() {
    int step = 10;
    advance();
}
