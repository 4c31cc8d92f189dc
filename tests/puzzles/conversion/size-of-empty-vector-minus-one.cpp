// std: c++17
// shows: For the empty vector, stops.size() - 1 wraps around.
// says: For the call on line 10
// says: not -1
#include <cstdio>
#include <vector>

bool hasLeg(const std::vector<int>& stops, std::size_t leg) {
    return leg < stops.size() - 1;
}

int main() {
    std::vector<int> none;
    std::printf("%d\n", hasLeg(none, 0));
}
