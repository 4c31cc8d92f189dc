// lower: --std c++23 --since-clang=19
#include <cstdio>
int main() {
    auto fib = [](this auto self, int n) -> int { return n < 2 ? n : self(n - 1) + self(n - 2); };
    auto plain = [](int n) static { return n; };
    auto count = [n = 0] mutable { return ++n; };
    std::printf("%d %d %d\n", fib(6), plain(1), count());
}
