// lower: --rules conversion --std c++17
#include <cstdio>
struct T { T() {} T(const T&) { std::puts("copy"); } T(T&&) { std::puts("move"); } };
T braces() { T t; return {t}; }
void raise() { T t; throw t; }
int main() { braces(); try { raise(); } catch (T) {} }
