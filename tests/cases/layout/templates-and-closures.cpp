// lower: --rules layout --std c++17
#include <stdexcept>

template <class T>
struct Box {
    char tag;
    T value;
};

struct Failure : std::runtime_error {
    int code;
};

struct Counter {
    char step;
    void run(int limit) {
        auto tick = [this, limit] { return step < limit; };
        auto copy = [*this] { return step; };
    }
};

int main() {
    Box<char> small;
    Box<double> large;
    char letter = 'a';
    int total = 0;
    auto add = [letter, &total, scale = 2.0f](int n) { total += n * scale + letter; };
    auto nothing = [] {};
    return [=] { return letter + total; }();
}
