// std: c++17
// shows: For a char the condition is false, and the first branch is discarded.
// says: false in describe<char>
#include <cstdio>

template <class T>
void describe(T value) {
    if constexpr (sizeof(T) > 1) {
        value.describe();
    } else {
        std::puts("tiny");
    }
}

int main() { describe('a'); }
