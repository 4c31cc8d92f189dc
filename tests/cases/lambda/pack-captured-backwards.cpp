// lower: --std c++17 --rules lambda
#include <cstdio>

struct Tracer {
    int id;
    Tracer(int id) : id(id) {}
    Tracer(const Tracer& other) : id(other.id) { std::printf("copy %d\n", id); }
};

template <class... Ts>
int sum(const Ts&... parts) { return [=] { return (parts.id + ...); }(); }

int main() { std::printf("%d\n", sum(Tracer(1), Tracer(2))); }
