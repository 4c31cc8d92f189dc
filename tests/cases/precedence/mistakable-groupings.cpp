// lower: --rules precedence 
#include <iostream>

struct Cell { int value; int* link; };

int main() {
    int data[] = {1, 2, 3}, *p = data, a = 6, b = 2, c;
    Cell cell{4, data}, *q = &cell;
    std::cout << *p++ << *cell.link << ++q->value << *p + 1 << a + b * 2 << '\n';
    bool clear = a & b == 0, either = a > 1 || b > 1 && a < b;
    c = a = 1 << b + 1;
    if (c = a != b) std::cout << (!a == b) << (a == b == 1) << a / b * 2 << (double)a / b << '\n';
    std::cout << clear ? "yes" : "no";
    return either ? 0 : a + b ? 1 : 2;
}
