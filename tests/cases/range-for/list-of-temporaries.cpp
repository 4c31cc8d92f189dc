// lower: --std c++17 --rules range-for
#include <cstdio>
#include <initializer_list>
struct T { T(int) {} T(const T&) { std::puts("copy"); } };
int main() { for (const T& t : {T(1), T(2)}) std::puts("pass"); }
