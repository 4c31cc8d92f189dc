// lower: --rules sugar --std c++17
#include <iostream>
using namespace std;
long pow(long base, int exp) { return exp ? base * pow(base, exp - 1) : 1; }
int main() {
    auto cube = [](int n) { return pow(n, 3); };
    cout << cube(3) / 2 << '\n';
}
