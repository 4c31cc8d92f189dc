// std: c++17
// shows: Jumping back past the declaration destroys pass.
// says: destroyed by the goto: pass
#include <cstdio>

struct Guard {
    const char* name;
    explicit Guard(const char* name) : name(name) {}
    ~Guard() { std::puts(name); }
};

int main() {
    int rounds = 0;
again:
    Guard pass("pass");
    if (++rounds < 2) goto again;
}
