// lower: --std c++23 --rules sugar --since-clang=19
#include <vector>
int first(int* a) { return a[0]; }
int main() {
    int n = 0;
    std::vector<int> c{0};
    auto f = [n](this auto self) { return n; };
    auto g = [c](this auto self) { return c[0]; };
    return f() + g() + first(&n);
}
