// lower: --rules template --std c++17
#include <iostream>
#include <string>
#include <tuple>
#include <utility>

template <class... Ts> int from_right(Ts... n) { return (n - ...); }
template <class... Ts> int seeded(Ts... n) { return (100 - ... - (n + 1)); }
template <class... Ts> bool all(Ts&&... n) { return (n && ...); }

void print() { std::cout << '\n'; }
template <class T, class... Rest>
void print(const T& head, const Rest&... rest) {
    std::cout << head << sizeof...(rest) << ' ';
    print(rest...);
}

template <class T, class... Args>
T make(Args&&... args) {
    T made(std::forward<Args>(args)...);
    return made;
}

template <class Tuple, std::size_t... I>
void each(const Tuple& tuple, std::index_sequence<I...>) {
    ((std::cout << std::get<I>(tuple)), ...);
}

int main() {
    int two = 2;
    print(from_right(10, 3, 2), seeded(), "and", seeded(1, 2));
    print(all(), all(1, two), make<int>(), make<std::string>(two, 'x'));
    each(std::make_tuple(1, 'c'), std::make_index_sequence<2>());
}
