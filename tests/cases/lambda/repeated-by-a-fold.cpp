#include <cstdio>
#include <string>
#include <utility>
template <class... Items> void sizes(Items&&... items) {
    int index = 0;
    ([&] { std::printf("%d: %zu %zu\n", index++, sizeof(Items), items.size()); }(), ...);
}
template <std::size_t... I> void count(std::index_sequence<I...>) {
    ([] { std::printf("%zu\n", I); }(), ...);
}
int main() {
    std::string name = "abc";
    sizes(name, std::string("de"));
    count(std::make_index_sequence<2>());
}
