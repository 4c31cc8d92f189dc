// lower: --rules exception --std c++17
#include <cstdio>

void fail() { throw 1; }
void promise() noexcept { fail(); }
struct Guard {
    ~Guard() { throw 2; }
};
struct Bold {
    ~Bold() noexcept(false) { throw 3; }
};
struct Part {
    ~Part() { std::puts("~Part"); }
};
struct Whole : Part {
    Part first;
    int second;
    Whole() try : second((fail(), 0)) {
    } catch (int) {
    }
    Whole(int) {}
    Whole(char) : Whole(1) { throw 'c'; }
    ~Whole() { std::puts("~Whole"); }
};

int main() {
    try { Whole whole; } catch (int) {}
    try { Whole whole('c'); } catch (char) {}
    try { Bold bold; } catch (long) {} catch (int) {}
}
