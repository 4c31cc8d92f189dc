// std: c++17
// shows: greet(guest) calls greet(const Guest&), since overloads go by the static type.
// says: calls greet(const Guest&)
// says: The static type of `guest`
#include <cstdio>

struct Guest {};
struct Friend : Guest {};

void greet(const Guest&) { std::puts("good evening"); }
void greet(const Friend&) { std::puts("hi"); }

int main() {
    Friend anna;
    const Guest& guest = anna;
    greet(guest);
}
