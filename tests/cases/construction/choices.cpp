// lower: --rules construction --std c++17
#include <cstdio>
#include <initializer_list>

struct Bag {
    Bag() {}
    Bag(int, int) {}
    Bag(const char*) {}
    Bag(std::initializer_list<long>) {}
};
struct Length {
    explicit Length(int) {}
    Length(double) {}
};
struct Greedy {
    Greedy() { std::puts("default"); }
    Greedy(const Greedy&) {}
    template <class T> Greedy(T&&) {}
};
namespace other {
struct Length {
    Length(long) {}
    Length(char) {}
};
}
template <class... Ts> struct Row { Row(int) {} };
template <class T, class... Ts> struct Row<T, Ts...> : Row<Ts...> { Row() : Row<Ts...>(1) {} Row(int) : Row() {} };

int main() {
    Bag a{1, 2};
    Bag b(1, 2);
    Bag c{};
    Bag d({});
    Bag e{"text"};
    Length f = 1;
    Length g(1);
    other::Length h('x');
    Greedy i;
    Greedy j(i);
    Greedy k[3];
    Row<int, char> row;
}
