// std: c++17
// shows: Arithmetic on a char gives an int, which is printed as a number.
// says: promoted to int: 66
#include <iostream>

int main() {
    char grade = 'A';
    std::cout << grade + 1 << '\n';
}
