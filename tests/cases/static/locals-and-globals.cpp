// lower: --rules static --std c++17
#include <cstdio>

struct Loud {
    Loud(const char* name) { std::puts(name); }
    ~Loud() { std::puts("gone"); }
};
struct Counter {
    static Loud member;
    static int total;
    int next() {
        static int calls = 0;
        return ++calls;
    }
};
template <class T> struct Tally { static int count; };
template <class T> int Tally<T>::count = 0;
template <class T> int slot = 0;

Loud first("first");
Loud Counter::member("member");
int Counter::total;
extern int late, fixed;
int early = late + 1;
int sooner = fixed + 1;
int late = std::puts("late") + early;
int fixed = 5;
int zero;
thread_local int own = 1;

int remember(int value) {
    static int kept = value;
    static Loud lazy("lazy");
    return kept;
}

int main() {
    auto tick = [] {
        static int ticks;
        return ++ticks;
    };
    Counter counter;
    counter.total = zero + tick();
    ++Tally<int>::count;
    ++Tally<char>::count;
    slot<int> = slot<long>;
}
