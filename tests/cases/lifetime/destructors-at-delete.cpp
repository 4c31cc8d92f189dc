// lower: --rules lifetime --std c++17
#include <cstdio>
struct Base { ~Base() { std::puts("~Base"); } };
struct Derived : Base { ~Derived() { std::puts("~Derived"); } };
int main() {
    Derived* d = new Derived;
    delete d;
    Base* p = new Derived;
    delete p;
}
