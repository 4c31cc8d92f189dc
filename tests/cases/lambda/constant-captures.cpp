#include <array>
#include <cstdio>
int main() {
    constexpr int n = 2;
    const int m = 3;
    auto a = [n] { std::array<int, n> cells{}; return cells.size(); };
    auto b = [&] { const int* p = &m; return *p + n; };
    auto c = [=](auto x) { int cells[m]{}; return x + cells[0] + m; };
    std::printf("%zu %d %d\n", a(), b(), c(1));
}
