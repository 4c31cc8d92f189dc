// std: c++17
// shows: Guard("timer") has no name, so it dies before "work" is printed.
// says: destroyed at the semicolon
#include <cstdio>

struct Guard {
    const char* name;
    explicit Guard(const char* name) : name(name) {}
    ~Guard() { std::puts(name); }
};

int main() {
    Guard("timer");
    std::puts("work");
}
