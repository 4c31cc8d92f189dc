// lower: --rules template --std c++26 --since-clang=22
#include <cstdio>
#include <type_traits>
#include <utility>

struct Tracer {
    int id;
    explicit Tracer(int n) : id(n) {}
    Tracer(const Tracer &o) : id(o.id) { std::printf("copy %d\n", id); }
    Tracer(Tracer &&o) : id(o.id) { std::printf("move %d\n", id); }
};

const char *kind(Tracer &) { return "lvalue"; }
const char *kind(const Tracer &) { return "const"; }
const char *kind(Tracer &&) { return "rvalue"; }

template <std::size_t I, class... Ts>
void inspect(Ts &&...xs) {
    std::printf("%d: %s, forwarded %s\n", xs...[I].id, kind(xs...[I]), kind(std::forward<Ts...[I]>(xs...[I])));
}

template <class... Ts>
Ts...[sizeof...(Ts) - 1] last_plus_first(Ts... xs) {
    static_assert(std::is_same_v<decltype(xs...[0]), Ts...[0]>);
    static_assert(std::is_same_v<decltype((xs...[0])), Ts...[0] &>);
    xs...[sizeof...(xs) - 1] += xs...[0];
    return xs...[sizeof...(xs) - 1];
}

template <std::size_t... Is, class... Ts>
void permute(Ts... xs) {
    (std::printf("%d ", xs...[Is]), ...);
    std::puts("");
}

template <int... Ns>
constexpr int indirect = Ns...[Ns...[0]];

int main() {
    Tracer plain(1);
    const Tracer fixed(2);
    inspect<0>(plain, fixed, Tracer(3));
    inspect<1>(plain, fixed, Tracer(3));
    inspect<2>(plain, fixed, Tracer(3));
    std::printf("%.1f %d\n", last_plus_first(1, 'x', 2.5), last_plus_first(4));
    permute<2, 0, 0, 1>(10, 20, 30);
    char buffer[indirect<2, 5, 7>];
    std::printf("%zu\n", sizeof buffer);
}
