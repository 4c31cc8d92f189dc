// std: c++17
// shows: (int*)&limit is a const_cast, and limit itself is const.
// says: `limit` itself is declared `const`
#include <cstdio>

int main() {
    const int limit = 3;
    int* loose = (int*)&limit;
    std::printf("%d\n", *loose);
}
