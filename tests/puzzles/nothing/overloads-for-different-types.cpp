// std: c++17
// shows: nothing
#include <cstdio>

struct Circle { double radius; };
struct Square { double side; };

double area(const Circle& circle) { return 3.14 * circle.radius * circle.radius; }
double area(const Square& square) { return square.side * square.side; }

template <class T> T larger(T first, T second) { return first > second ? first : second; }

struct Meter {
    double total = 0.0;
    void set(double total) { this->total = total; }
};

int main() {
    const Circle plate{1.0};
    const Square tile{2.0};
    Meter meter;
    meter.set(larger(area(plate), area(tile)));
    std::printf("%f\n", meter.total);
}
