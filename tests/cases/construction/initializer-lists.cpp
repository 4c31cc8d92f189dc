// lower: --rules construction --std c++17
#include <cstdio>

struct Root {
    Root() { std::puts("Root()"); }
    Root(int) { std::puts("Root(int)"); }
};
struct Left : virtual Root {
    Left() : Root(1) { std::puts("Left"); }
};
struct Right : virtual Root {
    Right(int) { std::puts("Right"); }
};
struct Both : Left, Right {
    Root part;
    int size = std::puts("size");
    int spare;
    Both() : Right(1), Left() { std::puts("Both"); }
    Both(int n) : Right(n), size(n) {}
    Both(char) : Both() { std::puts("char"); }
};
struct Heir : Right {
    using Right::Right;
    Root extra{2};
};
struct Quiet : Left {};
struct Span {
    int end, begin;
    Span(int start);
};
Span::Span(int start) : begin(start), end(begin + 1) {}
template <class T> struct Box {
    T item;
    Box();
};
template <class T> Box<T>::Box() { item = T(); }

int main() {
    Both both;
    Both delegated('c');
    Heir heir(1);
    Quiet quiet;
    Box<Root> box;
    Box<int> number;
}
