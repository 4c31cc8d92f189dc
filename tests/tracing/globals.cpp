#include <cstdio>

int note(int line) { return std::printf("line %d\n", line); }

struct Holder {
    static int declaredFirst;
    static int declaredSecond;
};
extern int announced;

int plain = note(__LINE__);
int Holder::declaredSecond = note(__LINE__);
namespace inner {
static const int hidden = note(__LINE__);
}
int constant = 1;
int announced = note(__LINE__);
int Holder::declaredFirst = note(__LINE__);

void never() { static int local = note(__LINE__); }

int main() {}
