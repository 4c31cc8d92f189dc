// lower: --rules lifetime
#include <iostream>
#include <string>

struct Guest {
    std::string name;
    Guest(std::string called) : name(called) {}
    ~Guest() { std::cout << name << '\n'; }
};

void greet(Guest guest, std::string greeting) { std::cout << greeting << guest.name; }

int main() {
    Guest ada("Ada");
    greet(ada, "Hello ");
}
