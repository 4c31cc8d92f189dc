// std: c++17
// shows: [=] copies this and not the member, and [*this] the object.
// says: captures this, not level
// says: copies the whole object now
#include <cstdio>

struct Meter {
    int level = 1;
    auto live() { return [=] { return level; }; }
    auto frozen() { return [*this] { return level; }; }
};

int main() {
    Meter meter;
    auto live = meter.live();
    auto frozen = meter.frozen();
    meter.level = 2;
    std::printf("%d %d\n", live(), frozen());
}
