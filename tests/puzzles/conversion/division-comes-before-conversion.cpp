// std: c++17
// shows: passed / taken is an integer division, and only its result becomes a double.
// says: integer division: 0
// says: Only then is it converted to `double`
#include <cstdio>

int main() {
    int passed = 3, taken = 4;
    double rate = passed / taken;
    std::printf("%g\n", rate);
}
