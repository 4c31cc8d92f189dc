// lower: --rules macro --std c++17
#include <cassert>
#include <cstdio>

#define COLOURS(X) X(red) X(green) X(blue)
#define AS_ENUMERATOR(name) name,
#define AS_CASE(name) case name: return #name;
#define PROPERTY(type, name) \
    private: type name##_{}; \
    public: type name() const { return name##_; } \
    void set_##name(type value) { name##_ = value; }
#define SWAP(a, b) do { auto kept = a; a = b; b = kept; } while (0)
#define REPEAT(n, body) for (int i = 0; i < n; ++i) { body }
#define CALL SWAP

enum Colour { COLOURS(AS_ENUMERATOR) };

const char* name_of(Colour colour) {
    switch (colour) {
        COLOURS(AS_CASE)
    }
    return "";
}

class Box {
    PROPERTY(int, width)
};

int main() {
    int x = 1, y = 2;
    CALL(x, y);
    REPEAT(2,
        x += i;  // the macro's own variable
        y += x;
    )
    Box box;
    box.set_width(y);
    assert(x == 3);
    std::printf("%s %d\n", name_of(green), box.width());
}
