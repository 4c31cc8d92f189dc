// std: c++17
// shows: view refers to a temporary long, so it does not follow stock.
// says: `view` is bound to a temporary `long`
#include <cstdio>

int main() {
    int stock = 5;
    const long& view = stock;
    stock = 9;
    std::printf("%ld %d\n", view, stock);
}
