// std: c++17
// shows: A returned binding is copied.
// says: copied, not moved
#include <cstdio>

struct Tracer {
    Tracer() {}
    Tracer(const Tracer&) { std::puts("copy"); }
    Tracer(Tracer&&) { std::puts("move"); }
};

struct Entry {
    Tracer tracer;
    int count;
};

Tracer pick() {
    auto [tracer, count] = Entry{};
    return tracer;
}

int main() { pick(); }
