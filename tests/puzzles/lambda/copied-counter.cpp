// std: c++17
// shows: Each copy of a mutable closure counts on its own.
// says: changes its own copy of count
// says: copies next, with its count
// says: `twice` takes `next` by value
#include <cstdio>

template <class F>
void twice(F f) { f(); f(); }

int main() {
    int count = 0;
    auto next = [count]() mutable { return ++count; };
    next();
    auto other = next;
    twice(next);
    int last = next();
    std::printf("%d %d %d\n", count, last, other());
}
