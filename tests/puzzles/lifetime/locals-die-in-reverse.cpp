// std: c++17
// shows: second is destroyed before first.
// says: destroyed here: second, then first
#include <cstdio>

struct Guard {
    const char* name;
    explicit Guard(const char* name) : name(name) {}
    ~Guard() { std::puts(name); }
};

int main() {
    Guard first("first");
    Guard second("second");
}
