// std: c++17
// shows: balance is converted to unsigned, so -20 is not below the limit.
// says: -20 becomes 4294967276
// says: `balance < limit` is false
#include <cstdio>

int main() {
    int balance = -20;
    unsigned limit = 100;
    std::puts(balance < limit ? "below" : "above");
}
