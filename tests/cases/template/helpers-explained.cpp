// lower: --rules lambda+template+auto+this --std c++20
template <class... Ts> auto hold(Ts... values) {
    return [values...](auto start) { return (start + ... + values); };
}
int main() { return hold(1, 2)(-3); }
