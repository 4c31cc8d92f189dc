// lower: --std c++23 --rules lambda --since-clang=19
#include <cstdio>

template <class F>
struct Shadowing : F {
    int base = 100;
};

int main() {
    int base = 1, calls = 0;
    auto factorial = [base, &calls](this auto&& self, int n) -> int {
        ++calls;
        return n == 0 ? base : n * self(n - 1);
    };
    auto unnamed = [=](this auto) { return base + 1; };
    auto nested = [base](this const auto& self) { return [=] { return base; }() + [base] { return base; }(); };
    auto inherited = [base](this auto& self) { return base; };
    Shadowing<decltype(inherited)> derived{inherited};
    int result = factorial(4);
    std::printf("%d %d %d %d %d\n", result, calls, unnamed(), nested(), derived());
}
