// lower: --since-clang=16
#include <cstdio>
#include <utility>
int main() {
    auto [a, b] = std::pair(1, 2);
    auto f = [a, &b] { return a + b++; };
    auto g = [=] { return a * b; };
    f();
    std::printf("%d %d\n", f(), g());
}
