// std: c++17
// shows: One branch is a prvalue, so the other is copied and the original stays unchanged.
// says: If `shared` is chosen, it is copied
#include <cstdio>

struct Tally {
    int count = 0;
    void add() { ++count; }
};

int main(int argc, char**) {
    Tally shared;
    (argc > 0 ? shared : Tally{}).add();
    std::printf("%d\n", shared.count);
}
