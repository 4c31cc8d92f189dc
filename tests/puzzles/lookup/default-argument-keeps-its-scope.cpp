// std: c++17
// shows: The default argument names the global step, not the local one.
// says: The default argument uses `::step`
#include <cstdio>

int step = 1;

void advance(int by = step) { std::printf("%d\n", by); }

int main() {
    int step = 10;
    advance();
}
