// std: c++17
// shows: Neither banner nor print is instantiated for Page<int>, so nothing is printed and print need not compile.
// says: never initialized
// says: `content.print` is never checked
#include <cstdio>

struct Banner {
    Banner() { std::puts("banner"); }
};

template <class T>
struct Page {
    static Banner banner;
    T content;
    void print() { content.print(); }
};
template <class T> Banner Page<T>::banner;

int main() {
    Page<int> page{1};
    return page.content - 1;
}
