// lower: --rules overload --std c++17
struct Fraction {
    operator double() const { return 0.75; }
    explicit operator bool() const { return true; }
};
double value = Fraction{};
