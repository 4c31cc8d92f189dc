// lower: --rules operator --std c++17
// Overloaded shifts must evaluate left to right and overloaded assignments right to left, unlike the equivalent calls.
#include <cstdio>

struct Sink {
    int value = 0;
    Sink &operator=(int n) { std::printf("assign %d\n", n); value = n; return *this; }
};
Sink &operator<<(Sink &s, int n) { std::printf("shift %d\n", n); return s; }
Sink &operator+=(Sink &s, int n) { std::printf("add %d\n", n); s.value += n; return s; }

Sink shared;
Sink &sink() { std::puts("sink"); return shared; }
int number(int n) { std::printf("number %d\n", n); return n; }

int main() {
    sink() << number(1) << number(2);
    sink() = number(3);
    sink() += number(4);
    std::printf("%d\n", shared.value);
}
