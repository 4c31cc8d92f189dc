// std: c++17
// shows: A binding declared with & is no reference to decltype, and make_pair holds copies.
// says: decltype(x) is int
// says: first names a copy of low
#include <cstdio>
#include <utility>

struct Point { int x, y; };

int main() {
    Point point{1, 2};
    auto& [x, y] = point;
    decltype(x) other = x;
    other = 5;
    int low = 1, high = 2;
    auto [first, second] = std::make_pair(low, high);
    first = 9;
    std::printf("%d %d\n", point.x, low);
}
