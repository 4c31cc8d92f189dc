// std: c++17
// shows: A copy misses what another lambda changes, a copied pointer does not, and a captured closure counts alone.
// says: It does not see the change to `level` on line 9
// says: copies the pointer, not level
// says: changes its own copy of next
#include <cstdio>

int main() {
    int level = 1;
    auto raise = [&] { ++level; };
    auto copied = [level] { return level; };
    int* address = &level;
    auto pointed = [address] { return *address; };
    raise();
    auto next = [count = 0]() mutable { return ++count; };
    auto wrapped = [next]() mutable { return next(); };
    wrapped();
    std::printf("%d %d %d\n", copied(), pointed(), next());
}
