// std: c++17
// shows: Both loops change copies, and the string's loop has four passes.
// says: account is a copy of each element
// says: [id, balance] is a copy of each element
// says: 4 elements, the '\0' among them
#include <cstdio>

struct Account {
    int id, balance;
    void deposit(int amount) { balance += amount; }
};

int main() {
    Account accounts[2] = {{1, 10}, {2, 20}};
    for (auto account : accounts) account.deposit(5);
    for (auto [id, balance] : accounts) balance = 0;
    int passes = 0;
    for (char letter : "abc") passes += letter >= 0;
    std::printf("%d %d\n", accounts[0].balance, passes);
}
