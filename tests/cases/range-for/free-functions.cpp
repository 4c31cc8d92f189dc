#include <cstdio>
#include <valarray>
struct Global { int a[2]; };
int* begin(Global& g) { return g.a; }
int* end(Global& g) { return g.a + 2; }
enum class Colour { red, green, last };
struct Colours {};
int main() {
    Global g{{1, 2}};
    for (int x : g) std::printf("%d\n", x);
    std::valarray<int> v{3, 4};
    for (int x : v) std::printf("%d\n", x);
    Global* p = &g;
    for (int x : *p) std::printf("%d\n", x);
    for (int x : true ? g : *p) std::printf("%d\n", x);
}
