// std: c++17
// shows: The -1 that shelf() returns is compared as unsigned, and decltype of two shorts' sum is int.
// says: so `shelf(argc)` is converted to `unsigned int`
// says: `low + high` has type `int`
#include <cstdio>

int shelf(int code) { return code > 5 ? code : -1; }

int main(int argc, char**) {
    unsigned shelves = 10;
    std::puts(shelf(argc) < shelves ? "in stock" : "unknown");
    short low = 1, high = 2;
    decltype(low + high) sum = 40000;
    std::printf("%d\n", sum);
}
