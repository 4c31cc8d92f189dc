// std: c++17
// shows: next() runs at each call that omits id.
// says: evaluated anew at each call
#include <cstdio>

int issued = 0;
int next() { return ++issued; }
void print(int id = next()) { std::printf("%d\n", id); }

int main() {
    print();
    print(7);
    print();
}
