// std: c++17
// shows: A const loop variable does not select the const begin, and each pass copies.
// says: calls Shelf::begin() and end
// says: The range is not `const`
// says: runs `Tracer`'s copy constructor
// says: the list holds copies
#include <cstdio>
#include <initializer_list>

struct Tracer {
    Tracer() {}
    Tracer(const Tracer&) { std::puts("copy"); }
    Tracer(Tracer&&) { std::puts("move"); }
};

struct Shelf {
    Tracer items[2];
    Tracer* begin() { std::puts("mutable"); return items; }
    const Tracer* begin() const { std::puts("const"); return items; }
    Tracer* end() { return items + 2; }
};

int main() {
    Shelf shelf;
    for (const auto item : shelf) std::puts("pass");
    Tracer one;
    for (const Tracer& listed : {one}) std::puts("pass");
}
