// std: c++17
// shows: The temporary lives until main ends.
// says: lives as long as kept
#include <cstdio>

struct Guard {
    const char* name;
    explicit Guard(const char* name) : name(name) {}
    ~Guard() { std::puts(name); }
};

int main() {
    const Guard& kept = Guard("kept");
    std::puts("work");
}
