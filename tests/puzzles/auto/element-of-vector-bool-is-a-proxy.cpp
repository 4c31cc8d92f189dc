// std: c++17
// shows: seen is a proxy, so assigning it changes the vector.
// says: a proxy for the element
#include <cstdio>
#include <vector>

int main() {
    std::vector<bool> visited(2);
    auto seen = visited[0];
    seen = true;
    std::printf("%d\n", visited[0] ? 1 : 0);
}
