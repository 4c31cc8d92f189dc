// std: c++17
// shows: The right fold is 10 - (3 - 2), and the empty fold over && is true.
// says: right fold: (n0 - (n1 - n2))
// says: true for an empty pack
#include <cstdio>

template <class... Ns> int reduce(Ns... n) { return (n - ...); }
template <class... Bs> bool all(Bs... b) { return (... && b); }

int main() {
    std::printf("%d %d\n", reduce(10, 3, 2), all());
}
