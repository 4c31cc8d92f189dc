// std: c++17
// shows: The index may come first.
// says: the same as primes[2]
// says: the same as "abc"[1]
#include <cstdio>

int main() {
    int primes[] = {2, 3, 5};
    std::printf("%d\n", 2[primes]);
    std::printf("%c\n", 1["abc"]);
}
