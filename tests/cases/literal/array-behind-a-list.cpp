// lower: --rules literal --std c++17
// Braces must prefer the list constructor, evaluate left to right, and keep the backing array alive as long as the list.
#include <cstdio>
#include <initializer_list>

struct Item {
    int id;
    Item(int n) : id(n) { std::printf("make %d\n", id); }
    Item(const Item &o) : id(o.id) { std::printf("copy %d\n", id); }
    ~Item() { std::printf("drop %d\n", id); }
};
struct Bag {
    Bag() { std::puts("default"); }
    Bag(int, int) { std::puts("two ints"); }
    Bag(std::initializer_list<Item> items) { std::printf("list of %zu\n", items.size()); }
};
struct Couple { Couple(int a, int b) { std::printf("couple %d %d\n", a, b); } };

int next() { static int n = 0; return ++n; }

int main() {
    Bag parens(1, 2);
    Bag braces{next(), next()};
    Bag empty{};
    Bag empty_list({});
    Couple couple{next(), next()};
    std::initializer_list<Item> kept = {next(), next()};
    auto alias = kept;
    std::printf("last %d\n", alias.begin()[1].id);
}
