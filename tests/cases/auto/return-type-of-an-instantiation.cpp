// lower: --rules template+auto --std c++17
template <class A, class B> auto add(A a, B b) { return a + b; }
int main() {
    auto twice = [](auto x) { return x + x; };
    return add(1, 2.5) > twice('a');
}
