// lower: --rules operator --std c++17
#include <iostream>
#include <string>
std::string make() { return "a rather long temporary string, on the heap"; }
int main() { const char* p; std::cout << (p = make().c_str()) << ' ' << 1 << p << '\n'; }
