// std: c++17
// shows: The else belongs to the inner if, and the first condition assigns.
// says: else of the if of line 6
// says: assigns, and tests the result
#include <cstdio>

int main() {
    int members = 0, guests = 3;
    if (members = 0)
        if (guests > 2) std::puts("full");
    else
        std::puts("empty");
}
