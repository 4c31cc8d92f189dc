// lower: --rules construction --std c++14
#include <cstdio>

struct Loud {
    Loud(int) { std::puts("int"); }
    Loud(const Loud&) { std::puts("copy"); }
};
Loud named() {
    Loud result(1);
    return result;
}
Loud passed(Loud given) { return given; }

int main() {
    Loud a = Loud(1);
    Loud b = 2;
    Loud c = named();
}
