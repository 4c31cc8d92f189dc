// lower: --rules template --std c++17
#include <cstdio>

namespace tree {
template <class T> struct Tree;

template <class T>
struct Tree {
    struct Leaf;
    static int count;
    Tree();
    ~Tree();
};
template <class T> struct Tree<T>::Leaf { T weight = 2; };
template <class T> int Tree<T>::count;
template <class T> Tree<T>::Tree() { std::printf("planted %d\n", ++count); }
template <class T> Tree<T>::~Tree() { std::puts("felled"); }
}

int add(int a, int b) { return a + b; }
template <int (*Combine)(int, int)>
int combined() { return Combine(1, 2); }

struct Point { int x = 4; };
template <auto Member>
int read(Point point) { return point.*Member; }

template <int N> bool odd();
template <int N> bool even() { if constexpr (N == 0) return true; else return odd<N - 1>(); }
template <int N> bool odd() { if constexpr (N == 0) return false; else return even<N - 1>(); }

int main() {
    tree::Tree<int> oak;
    std::printf("%d %d %d %d\n", tree::Tree<int>::Leaf().weight, combined<add>(), read<&Point::x>({}), even<2>());
}
