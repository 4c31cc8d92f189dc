// lower: --rules overload --std c++17
template <class Head, class... Tail> void show(const Head&, const Tail&...) {}
template <class... All> void relay(All&&...) {}
void use(int count) {
    show(1, 3.5, "two");
    relay(count, 2);
}
