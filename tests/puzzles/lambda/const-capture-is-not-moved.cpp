// std: c++17
// shows: The capture is const in the body, so std::move copies, and the deduced return type copies too.
// says: the captured held is const
// says: Without `mutable`
// says: returns a copy, not a reference
#include <cstdio>
#include <utility>

struct Tracer {
    Tracer() {}
    Tracer(const Tracer&) { std::puts("copy"); }
    Tracer(Tracer&&) { std::puts("move"); }
};

int main() {
    auto take = [held = Tracer()] { Tracer taken = std::move(held); };
    take();
    Tracer tracer;
    auto pass = [](const Tracer& given) { return given; };
    pass(tracer);
}
