// std: c++17
// shows: bell is null, so calling even a member that uses no data is undefined.
// says: `bell` is null
#include <cstdio>

struct Bell {
    void ring() { std::puts("ring"); }
};

int main() {
    Bell* bell = nullptr;
    bell->ring();
}
