// std: c++17
// shows: volume += 100 computes 300 as int and stores 44; the next step starts from that.
// says: 300 is stored as 44
// says: -6 is stored as 250
#include <cstdio>

int main() {
    unsigned char volume = 200;
    volume += 100;
    volume -= 50;
    std::printf("%d\n", volume);
}
