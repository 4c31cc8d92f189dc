// std: c++17
// shows: Bell door(); declares a function, so nothing rings.
// says: declares a function, not an object
#include <cstdio>

struct Bell {
    Bell() { std::puts("ring"); }
};

int main() {
    Bell door();
}
