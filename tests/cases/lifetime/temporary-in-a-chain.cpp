// lower: --rules operator+lifetime --std c++17
#include <iostream>
#include <string>
std::string name() { return "Ada"; }
int main() { std::cout << name() << " wrote " << 3 << '\n'; }
