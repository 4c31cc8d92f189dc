// lower: --rules default-argument
#include <iostream>

struct Fraction {
    Fraction(int top, int bottom = 1) { std::cout << top << '/' << bottom << '\n'; }
};

void print(const Fraction&) {}

int main() {
    Fraction whole = 3;
    print(4);
}
