// lower: --rules sugar --std c++17
#include <iostream>
#include <sstream>
int main() {
    std::istringstream in("ab");
    auto show = [a = in.get(), b = in.get()] { std::cout << char(a) << char(b) << '\n'; };
    show();
}
