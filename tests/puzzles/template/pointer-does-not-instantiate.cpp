// std: c++17
// shows: A pointer to Strict<char> does not instantiate it, so its assertion does not fail.
// says: Strict<char> is not instantiated
#include <cstdio>

template <class T>
struct Strict {
    static_assert(sizeof(T) > 1, "too small");
};

int main() {
    Strict<char>* none = nullptr;
    std::printf("%d\n", none == nullptr);
}
