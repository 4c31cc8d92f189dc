// lower: --std c++17 --rules lambda
#include <cstdio>
#include <type_traits>

struct Point { int x; };

template <class T>
int is_const() { return std::is_const_v<std::remove_reference_t<T>>; }

int main() {
    Point point{};
    int values[2]{};
    int (*row)[2] = &values;
    auto* deduced = &values;
    [=] { std::printf("%d %d\n", is_const<decltype((point))>(), is_const<decltype((values))>()); }();
    [=]() mutable { std::printf("%d\n", is_const<decltype((point))>()); }();
    [=, &point] { std::printf("%d\n", is_const<decltype((point))>()); }();
    [=] { [&] { std::printf("%d\n", is_const<decltype((point))>()); }(); }();
    [=](auto) { std::printf("%d\n", is_const<decltype((point))>()); }(0);
    [row, deduced] { std::printf("%d\n", row == deduced); }();
}
