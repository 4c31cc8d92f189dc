// lower: --rules default-argument 
#include <cstdio>
#include <string>
#include <vector>

namespace paint {
enum Colour { Red, Blue };
constexpr int width = 3;
struct Pen {
    Pen(int size = width * 2, Colour colour = Blue) { std::printf("pen %d %d\n", size, colour); }
    int operator()(int times = 1) const { return times; }
};
void draw(const std::string& label = "none", Pen pen = {}, std::vector<int> at = {1, 2});
}
void paint::draw(const std::string& label, Pen, std::vector<int> at) { std::printf("%s %zu\n", label.c_str(), at.size()); }

void pick(long, int = 0) { std::puts("long"); }
void pick(int, int) { std::puts("int"); }
struct Picker {
    void pick(long, int = 0) { std::puts("long"); }
    void pick(int, int) { std::puts("int"); }
};
template <class T> T sum(T a, T b = T()) { return a + b; }
int limit = 4;
int clamp(int n, int most = limit) { return n < most ? n : most; }
int twice(int n = clamp(9)) { return 2 * n; }

int main() {
    paint::Pen plain, thick(9), braced{};
    paint::Pen converted = 5;
    paint::draw();
    paint::draw("box", paint::Pen(1));
    pick(1);
    Picker().pick(1);
    std::printf("%d %d %d %g\n", plain(), clamp(clamp(7)), twice(), sum(1.5));
}
