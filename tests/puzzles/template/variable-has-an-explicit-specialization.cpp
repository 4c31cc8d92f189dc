// std: c++17
// shows: width<char> is the explicit specialization, and width<signed char> is not.
// says: uses its explicit specialization
// says: uses the primary template
#include <cstdio>

template <class T> constexpr int width = 4;
template <> constexpr int width<char> = 1;

int main() {
    std::printf("%d\n", width<char>);
    std::printf("%d\n", width<signed char>);
}
