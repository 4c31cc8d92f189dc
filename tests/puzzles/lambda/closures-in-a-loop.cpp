// std: c++17
// shows: All closures refer to one variable, and a capture selects the const overload.
// says: all closures share index
// says: gauge is const here: calls Gauge::read() const
#include <cstdio>
#include <functional>
#include <vector>

struct Gauge {
    int read() { return 1; }
    int read() const { return 2; }
};

int main() {
    std::vector<std::function<int()>> tasks;
    int index = 0;
    for (; index < 3; ++index) tasks.push_back([&] { return index; });
    Gauge gauge;
    auto read = [gauge]() { return gauge.read(); };
    std::printf("%d %d\n", tasks[0](), read());
}
