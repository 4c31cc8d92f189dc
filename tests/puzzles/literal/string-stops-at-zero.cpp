// std: c++17
// shows: The string is made from a pointer, so it ends at the zero; \101 is one character.
// says: stops at the embedded zero
// says: one character: code 65
#include <cstdio>
#include <string>

int main() {
    std::string packet = "id\0data";
    std::printf("%zu %s\n", packet.size(), "\1010");
}
