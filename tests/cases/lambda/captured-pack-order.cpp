// lower: --std c++17 --rules lambda
#include <cstdio>
struct T { char n; T(char c) : n(c) {} T(const T& o) : n(o.n) { std::printf("copy%c ", n); } ~T() { std::printf("~%c ", n); } };
template <class... A> auto hold(const A&... xs) { return [xs...] { return sizeof...(xs); }; }
int main() { T a('a'), b('b'); hold(a, b); std::puts("|"); }
