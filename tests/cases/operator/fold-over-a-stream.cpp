// lower: --rules template+operator --std c++17
#include <iostream>
template <class... A> void print(const A&... a) { (std::cout << ... << a) << '\n'; }
int main() { print(1.5, ' ', 2, ' ', 3); }
