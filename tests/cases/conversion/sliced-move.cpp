// lower: --rules conversion --std c++20
#include <cstdio>
struct B { B() = default; B(const B&) { std::puts("copy"); } B(B&&) { std::puts("move"); } };
struct D : B {};
B slice() { D d; return d; }
int main() { slice(); }
