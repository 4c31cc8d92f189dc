// std: c++17
// shows: The default reads the global volume, not the local one.
// says: `volume` is the one on line 3
#include <cstdio>

int volume = 1;
void play(int level = volume) { std::printf("%d\n", level); }

int main() {
    volume = 2;
    int volume = 3;
    play();
    return volume - 3;
}
