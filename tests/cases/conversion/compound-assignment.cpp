// lower: --rules conversion
#include <iostream>

int main() {
    double price = 2.75;
    int total = 1, parts[1] = {1};
    total += price;
    total *= price - 1;
    parts[0] += price;
    price += total;
    std::cout << total << ' ' << parts[0] << ' ' << price << '\n';
}
