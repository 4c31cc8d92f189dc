// lower: --std c++17 --rules structured-binding
#include <cstdio>
#include <type_traits>
#include <utility>

struct Tracer {
    Tracer() {}
    Tracer(const Tracer&) { std::puts("copy"); }
    Tracer(Tracer&&) { std::puts("move"); }
};

struct Number {
    Number(const int&) { std::puts("lvalue"); }
    Number(int&&) { std::puts("rvalue"); }
};

struct Handle {
    int&& target;
    const unsigned flags : 3;
};

Tracer parenthesized() {
    auto [tracer, number] = std::pair<Tracer, int>();
    return ((tracer));
}

Number converted() {
    auto [first, second] = std::pair<int, int>();
    return second;
}

void thrown() {
    auto [tracer, number] = std::pair<Tracer, int>();
    throw tracer;
}

int main() {
    parenthesized();
    converted();
    try { thrown(); } catch (const Tracer&) {}
    int n = 0;
    auto [target, flags] = Handle{std::move(n), 1};
    std::printf("%d %d\n", std::is_same_v<decltype(target), int&&>, std::is_same_v<decltype(flags), const unsigned>);
}
