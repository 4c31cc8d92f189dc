// lower: --rules all --std c++20 --since-clang=16
#include <ranges>
#include <vector>
int main() {
    std::vector<int> v{1, 2, 3};
    auto r = v | std::views::filter([](int n) { return n % 2 == 0; })
               | std::views::transform([](int n) { return n * n; });
    return *r.begin() - 4;
}
