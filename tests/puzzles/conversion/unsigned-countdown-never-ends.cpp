// std: c++17
// shows: An unsigned counter is never negative.
// says: `left >= 0` is always true
#include <cstdio>

int main() {
    int rounds = 0;
    for (unsigned left = 2; left >= 0 && rounds < 5; --left) ++rounds;
    std::printf("%d\n", rounds);
}
