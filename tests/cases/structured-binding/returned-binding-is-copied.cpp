struct Loud {
    Loud() = default;
    Loud(const Loud&) { std::puts("copy"); }
    Loud(Loud&&) { std::puts("move"); }
};
Loud first() {
    auto [a, b] = std::pair<Loud, int>();
    return a;
}
