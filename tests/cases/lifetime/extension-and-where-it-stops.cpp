// lower: --rules lifetime --std c++17
struct T {
    T(int = 0) {}
    ~T() { std::puts("~T"); }
    const T& self() const { return *this; }
    int v = 0;
};
struct Derived : T {};
struct Holder {
    const T& held;
    Holder(const T& held) : held(held) {}
};
const T& same(const T& t) { return t; }

void bind() {
    const T& base = Derived();
    const T& passed = same(T(1));
    const T& member = T(2).self();
    Holder holder(T(3));
    const int& larger = std::max(1, 2);
}
