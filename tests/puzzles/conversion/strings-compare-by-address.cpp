// std: c++17
// shows: == on two arrays of char compares their addresses, and + on a literal moves a pointer.
// says: compares addresses, not characters
// says: not concatenation
#include <cstdio>

int main() {
    char typed[] = "open";
    const char* password = "open";
    std::puts(typed == password ? "welcome" : "denied" + 2);
}
