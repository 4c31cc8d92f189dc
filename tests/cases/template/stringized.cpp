// lower: --rules template --std c++17
#include <cstdio>

#define SHOW(e) std::printf("%s = %zu\n", #e, e)

template <class T> void size() { SHOW(sizeof(T)); }
template <std::size_t N> void twice() { SHOW(N * 2); }

int main() {
    size<char>();
    twice<4>();
}
