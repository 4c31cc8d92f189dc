// std: c++17
// shows: (int&)weight is a reinterpret_cast, where (int)weight converts.
// says: `(int&)weight` is a `reinterpret_cast`
#include <cstdio>

int main() {
    float weight = 1;
    std::printf("%d %d\n", (int)weight, (int&)weight);
}
