// std: c++17
// shows: print(&pages) calls print(T*): the specialization belongs to print(T), which loses.
// says: calls print(T*), T = int
// says: it specializes `print(T)`
#include <cstdio>

template <class T> void print(T) { std::puts("value"); }
template <> void print<int*>(int*) { std::puts("pointer to int"); }
template <class T> void print(T*) { std::puts("pointer"); }

int main() {
    int pages = 3;
    print(&pages);
}
