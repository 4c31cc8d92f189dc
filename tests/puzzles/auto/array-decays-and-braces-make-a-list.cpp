// std: c++17
// shows: first is a pointer into scores, and one is an initializer_list.
// says: first is int*
// says: std::initializer_list<int>
#include <cstdio>
#include <initializer_list>

int main() {
    int scores[3] = {1, 2, 3};
    auto first = scores;
    auto one = {7};
    first[0] = 9;
    std::printf("%d %zu\n", scores[0], one.size());
}
