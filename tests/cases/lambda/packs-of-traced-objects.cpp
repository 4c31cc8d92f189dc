// lower: --std c++20 --rules lambda
#include <cstdio>
#include <utility>

struct Tracer {
    char id;
    Tracer(char id) : id(id) {}
    Tracer(const Tracer& other) : id(other.id) { std::printf("copy %c\n", id); }
    Tracer(Tracer&& other) : id(other.id) { std::printf("move %c\n", id); }
    ~Tracer() { std::printf("~%c\n", id); }
};

template <class... Ts>
auto hold(Tracer first, Ts... rest) {
    return [first, ... kept = std::move(rest)] { return (first.id + ... + kept.id); };
}

int main() {
    std::printf("%d\n", hold('a', Tracer('b'), Tracer('c'))());
    std::printf("%d\n", hold('d')());
}
