// std: c++17
// shows: width = width assigns the parameter to itself, and the member stays 0.
// says: hides Frame::width
// says: Both sides of `width = width`
#include <cstdio>

struct Frame {
    int width = 0;
    void resize(int width) { width = width; }
};

int main() {
    Frame frame;
    frame.resize(80);
    std::printf("%d\n", frame.width);
}
