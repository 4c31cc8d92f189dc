// lower: --rules conversion --std c++17
struct Count { int n; constexpr operator int() const { return n; } };
template <int N> int crates() { return N; }
int main() {
    constexpr Count dozen{12};
    char eggs[dozen];
    switch (crates<dozen>()) { case dozen: return sizeof eggs - 12; }
}
