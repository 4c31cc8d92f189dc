// std: c++17
// shows: Without inner braces the values fill the first member or row before the second.
// says: braces elided: low = {1, 2}
// says: braces elided: [0] = {1, 2}, [1] = {3, 4}
#include <cstdio>

struct Point { int x, y; };
struct Box { Point low, high; };

int main() {
    Box box = {1, 2};
    int grid[2][2] = {1, 2, 3, 4};
    std::printf("%d %d\n", box.high.x, grid[1][0]);
}
