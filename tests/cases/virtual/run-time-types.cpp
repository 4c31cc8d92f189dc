// lower: --rules virtual --std c++17
#include <typeinfo>

struct Plain {};
struct Extended : Plain {};

struct Animal {
    Animal() { typeid(*this).name(); }
    virtual ~Animal() = default;
};
struct Pet { virtual ~Pet() = default; };
struct Cat : Animal, Pet {};
struct Wolf : Animal {};
struct Spy : private Animal {
    Animal* cover() { return this; }
};

int main() {
    Extended extended;
    Plain& plain = extended;
    typeid(plain).name();
    Cat cat;
    Animal* animal = &cat;
    typeid(animal).name();
    typeid(*animal).name();
    dynamic_cast<Cat*>(animal);
    dynamic_cast<Pet*>(animal);
    dynamic_cast<Wolf*>(animal);
    dynamic_cast<Wolf&>(*animal);
    dynamic_cast<void*>(animal);
    static_cast<Wolf*>(animal);
    Spy spy;
    dynamic_cast<Spy*>(spy.cover());
    Animal* none = nullptr;
    typeid(*none).name();
}
