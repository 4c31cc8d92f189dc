// std: c++17
// shows: One -> calls Handle::operator-> and then Guard::operator->.
// says: `Handle::operator->`, then `Guard::operator->`
#include <cstdio>

struct Account {
    int balance;
};
Account account{40};

struct Guard {
    Account* operator->() { return &account; }
};
struct Handle {
    Guard operator->() { return {}; }
};

int main() {
    Handle handle;
    std::printf("%d\n", handle->balance);
}
