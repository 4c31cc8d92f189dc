// std: c++17
// shows: nothing
#include <cstdio>

void refill(unsigned& stock) { stock = 10; }

int share(int total, int people) {
    if (people == 0) return 0;
    return total / people;
}

int main(int argc, char**) {
    unsigned stock = 0;
    refill(stock);
    unsigned sold = 0;
    for (int day = 0; day < 3; ++day) {
        if (day > 0) std::printf("%u\n", sold - 1);
        sold += 2;
    }
    unsigned spare = 0;
    if (argc > 0) spare = 4;
    unsigned wanted = 7;
    const unsigned offered = 3;
    if (wanted <= offered) std::printf("%u\n", offered - wanted);
    std::printf("%u %u %d\n", stock - 1, spare - 1, share(6, 0));
}
