// lower: --rules static --std c++17
#include <cstdio>

struct Loud {
    Loud() { std::puts("built"); }
};
template <class T> struct Registry { static Loud entry; };
template <class T> Loud Registry<T>::entry;
template <> Loud Registry<char>::entry{};
template struct Registry<long>;

struct Base {
    static const int limit = 3;
    static inline int count;
};
const int Base::limit;
struct Derived : Base {};

inline int serial() {
    static int last = 0;
    return ++last;
}

int main() {
    Registry<int> registry;
    Derived::count = serial();
}
