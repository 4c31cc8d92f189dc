// lower: --std c++23 --since-clang=16
std::vector<int> v{1, 2, 3};
for (int x : v | std::views::filter([](int n) { return n > 1; }) | std::views::drop(1)) std::cout << x;
for (int i : std::views::iota(0, 3)) std::cout << i;
