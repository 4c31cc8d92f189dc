#include <cstdio>
int value() { return 1; }
int limit = 6;
namespace shop {
int limit = 5;
int total();
}
struct Base { static int value() { return 7; } };
struct Derived : Base { int run(); static int seed; };
template <class Item> class Box {
    Item hidden = 4;

public:
    template <class Result> Result add(Result start);
};

int shop::total() { return [](auto n) { return n + limit; }(0); }
int Derived::run() { return [](auto n) { return n + value(); }(0); }
int Derived::seed = [] { return value(); }();
template <class Item> template <class Result> Result Box<Item>::add(Result start) {
    return [start, this](auto n) { return Result(start + n + hidden); }(1);
}

int main() { std::printf("%d %d %d %g\n", shop::total(), Derived().run(), Derived::seed, Box<int>().add(1.5)); }
