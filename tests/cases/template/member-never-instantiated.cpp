// lower: --rules template --std c++17
#include <cstdio>
struct Banner { Banner() { std::puts("banner"); } };
template <class T> struct Page { static inline Banner banner{}; };
int main() { Page<int> page; }
