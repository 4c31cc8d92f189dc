// std: c++17
// shows: The copy is made with the closure; the reference and the static are read at the call.
// says: copies level now
// says: reads level when it is called
// says: shared is not captured
#include <cstdio>

int main() {
    int level = 1;
    static int shared = 1;
    auto by_copy = [level] { return level; };
    auto by_reference = [&level] { return level; };
    auto by_default = [=] { return shared; };
    level = 2;
    shared = 2;
    std::printf("%d %d %d\n", by_copy(), by_reference(), by_default());
}
