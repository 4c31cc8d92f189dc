// lower: --rules template --std c++17
#include <iostream>
template <class T> void log(T v) { std::cout << "log " << v << '\n'; }
int main() { log(1); log(2.5); }
