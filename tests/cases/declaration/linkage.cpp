// lower: --rules declaration --std c++17
extern int missing;
extern int defined = 1;
extern "C" int shared;
namespace a { extern "C" int tick(); }
namespace b { extern "C" int tick(); }
struct Limits { static const int most = 9; };

int main() {
    const int* address = &Limits::most;
    int defined = 2;
    { extern int defined; }
    struct Limits;
}
