// std: c++17
// shows: Result is not deduced from the variable, so half returns its default, int.
// says: Result = int by default
#include <cstdio>

template <class Result = int, class T>
Result half(T value) { return value / 2; }

int main() {
    double share = half(5.0);
    std::printf("%.1f\n", share);
}
