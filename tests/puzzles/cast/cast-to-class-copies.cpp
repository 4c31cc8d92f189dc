// std: c++17
// shows: static_cast<Tally>(tally) is a copy, so the original is not changed.
// says: makes a temporary copy of `tally`
#include <cstdio>

struct Tally {
    int count = 0;
    void add() { ++count; }
};

int main() {
    Tally tally;
    static_cast<Tally>(tally).add();
    std::printf("%d\n", tally.count);
}
