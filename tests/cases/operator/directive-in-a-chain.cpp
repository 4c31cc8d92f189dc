// lower: --rules operator
#include <iostream>

std::ostream& tab(std::ostream& out) { return out << '\t'; }
std::ostream& elsewhere(std::ostream&) { return std::cerr; }

int main() {
    std::cout << "a" << tab << "b" << '\n';
    std::cout << "c" << elsewhere << "d";
    std::cout << "e"
#ifdef VERBOSE
              << "f"
#endif
              << "g";
}
