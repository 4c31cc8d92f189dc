// lower: --rules lookup --std c++17
const int size = 2;
int volume = 1;
int total = total + 1;
typedef double Length;
struct stat {};
int stat(int);
void log(int);
void play(int level = volume);

struct Base { int id; };
struct Player : Base {
    int id, speed, gear;
    static int volume, start;
    Player(int speed) : speed(speed * 2), gear(speed) {}
    void set(int gear) { gear = gear; }
    void log(double);
    void run() {
        log(1);
        id = 1;
    }
};
int Player::start = volume;

int main() {
    int before = volume;
    int volume = 7;
    play();
    { int total = total; }
    { int size[size]; }
    { enum { size = size }; }
    unsigned Length = stat(1);
}
