// std: c++17
// shows: A function that takes a closure by value changes only its copy.
// says: `twice` takes `count` by value
#include <cstdio>

template <class F> void twice(F f) { f(); f(); }

int main() {
    auto count = [n = 0]() mutable { std::printf("%d", ++n); };
    twice(count);
    count();
}
