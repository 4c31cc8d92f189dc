// lower: --rules lookup --std c++17
#include <utility>

namespace shop {
struct Order {
    friend void ship(Order) {}
};
void describe(const Order&);
void swap(Order&, Order&);
void pay(int);
int stock;
}

template <class T> void describe(const T&);
void pay(double);

namespace store {
void pay(char);
int stock;
void restock() {
    using namespace shop;
    stock = 1;
    pay(1.5);
}
}

namespace api {
namespace v1 { int version(); }
inline namespace v2 { int version(); }
}

void use(shop::Order order) {
    describe(order);
    (describe)(order);
    ship(order);
    std::swap(order, order);
    api::version();
    {
        using namespace shop;
        pay(1);
    }
    {
        using shop::pay;
        pay(1.5);
    }
}
