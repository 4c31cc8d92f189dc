// std: c++17
// shows: copy is a plain int, and alias a const int&, so different overloads of show are called.
// says: const is dropped
// says: alias is const int&
#include <cstdio>

void show(int&) { std::puts("modifiable"); }
void show(const int&) { std::puts("constant"); }

int main() {
    const int limit = 3;
    auto copy = limit;
    auto& alias = limit;
    show(copy);
    show(alias);
}
