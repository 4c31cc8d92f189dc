// std: c++17
// shows: outer is a Box<int> copied from inner, and label holds a pointer.
// says: deduces Box<int>
// says: deduces Box<const char*>
#include <cstdio>

template <class T>
struct Box {
    Box(T) { std::puts("wraps"); }
};

int main() {
    Box inner{1};
    Box outer{inner};
    Box label{"fragile"};
}
