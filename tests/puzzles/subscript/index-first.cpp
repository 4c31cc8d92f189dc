// std: c++17
// shows: The index may come first, and reading a map inserts.
// says: the same as primes[2]
// says: inserts 7 if it is missing
#include <cstdio>
#include <map>

int main() {
    int primes[] = {2, 3, 5};
    std::map<int, int> seen;
    if (seen[7] == 0) std::puts("new");
    std::printf("%d %zu\n", 2[primes], seen.size());
}
