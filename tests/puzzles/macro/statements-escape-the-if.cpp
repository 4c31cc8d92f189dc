// std: c++17
// shows: The second statement of RESET always runs, and the else belongs to the if of WARN.
// says: only its first statement
// says: its own if takes the else
#include <cstdio>

#define RESET(a, b) a = 0; b = 0
#define WARN(bad) if (bad) std::puts("warning")

int main() {
    int low = 1, high = 2;
    if (low > high)
        RESET(low, high);
    if (low == 0)
        WARN(high);
    else
        std::puts("fine");
}
