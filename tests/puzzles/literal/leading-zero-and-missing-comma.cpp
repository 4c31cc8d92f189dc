// std: c++17
// shows: 010 is 8, and the list has two elements.
// says: 010 is octal: 8
// says: they are one element
#include <cstdio>

int main() {
    int room = 010;
    const char* wings[] = {"north", "east" "west"};
    std::printf("%d %s\n", room, wings[1]);
}
