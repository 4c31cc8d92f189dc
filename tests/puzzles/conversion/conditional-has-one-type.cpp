// std: c++17
// shows: The char branch is converted to int, so 120 is printed and not x.
// says: both branches become int
#include <iostream>

int main(int argc, char**) {
    std::cout << (argc > 0 ? 'x' : 0) << '\n';
}
