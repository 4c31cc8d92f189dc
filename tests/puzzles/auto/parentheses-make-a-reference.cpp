// std: c++17
// shows: The parentheses make alias an int&, and make count() return an int&.
// says: decltype((stock)) is int&
// says: returns int&
// says: held is int&
#include <cstdio>

int stock = 1;
decltype(auto) count() { return (stock); }

int main() {
    decltype(stock) copy = stock;
    decltype((stock)) alias = stock;
    auto&& held = stock;
    ++copy, ++alias, ++held, ++count();
    std::printf("%d\n", stock);
}
