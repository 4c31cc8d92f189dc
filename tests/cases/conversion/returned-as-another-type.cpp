// lower: --rules conversion+lifetime
#include <iostream>
#include <memory>
#include <optional>
#include <string>

struct Shape {
    virtual ~Shape() { std::cout << "gone\n"; }
};
struct Circle : Shape {};

std::unique_ptr<Shape> make() {
    auto circle = std::make_unique<Circle>();
    return circle;
}

std::optional<long> half(int n) {
    if (n % 2) return std::nullopt;
    return n;
}

struct Ticket {
    operator std::string() const& { return "copy"; }
    operator std::string() && { return "original"; }
};

std::string redeem() {
    Ticket ticket;
    return ticket;
}

class Door {
    struct Key {
        Key(int) {}
    };

public:
    static void open(Key) {}
};

int main() {
    make();
    half(2);
    std::cout << redeem() << '\n';
    Door::open(1);
}
