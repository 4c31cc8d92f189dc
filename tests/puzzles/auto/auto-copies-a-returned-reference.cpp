// std: c++17
// shows: total is a copy of what balance() refers to, so adding to it leaves the account at 10.
// says: a copy, not a reference
#include <cstdio>

struct Account {
    int amount = 10;
    int& balance() { return amount; }
};

int main() {
    Account account;
    auto total = account.balance();
    total += 5;
    std::printf("%d %d\n", total, account.amount);
}
