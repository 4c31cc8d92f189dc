// lower: --rules template --std c++17
#include <cstdio>
struct T { T(int) {} T(T&&) { std::puts("move"); } };
template <class U> auto make(U n) { T t(n); return t; }
int main() { make(1); std::puts("done"); }
