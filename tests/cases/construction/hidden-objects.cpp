// lower: --rules construction --std c++17
#include <array>
#include <cstdio>
#include <optional>
#include <utility>

struct Loud {
    Loud() { std::puts("default"); }
    Loud(const Loud&) { std::puts("copy"); }
    Loud& operator=(const Loud&) { return std::puts("copy="), *this; }
};
struct Picky {
    Picky(Picky&) {}
    Picky(const Picky&) {}
    Picky(double) {}
    Picky(int) {
        Picky(1.5f);
    }
};
struct Early {
    int twice = 2 * once;
    int once = 1;
};
struct Owner {
    int* data = new int(0);
    ~Owner() { delete data; }
};

void neverCalled(Owner& owner) {
    Owner other = owner;
    Early early;
}

int main() {
    Loud a, b;
    auto closure = [=] { (void)a; };
    auto again = closure;
    std::optional<Loud> maybe = a;
    auto pair = std::make_pair(1, Loud());
    std::array<Loud, 2> both;
    std::swap(a, b);
    Picky c('c');
    Picky d(c);
}
