// lower: --rules operator --std c++17
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>

struct Point { int x, y; };
std::ostream& operator<<(std::ostream& out, const Point& p) {
    return out << '(' << p.x << ", " << p.y << ')';
}
struct Loud {
    int id;
    ~Loud() { std::cout << "~" << id; }
};
int next() { static int n = 0; std::cout << "[next]"; return ++n; }

int main() {
    std::string name = "Ada";
    std::cout << 1 << std::endl;
    std::cout << name << " is at " << Point{1, 2} << std::setw(4) << (1 + 2) << '\n';  // all of it
    for (int i = 0; i < 2; ++i)
        std::cout << next()  // first
                  << " then " << next() << '\n';
    std::cout << Loud{7}.id << " outlives the chain" << '\n';
    std::ostringstream text;
    std::ostream* out = &text;
    *out << "a" << next() << "b";
    text << "c" << text.str().size();
    std::istringstream in("3 three");
    int count;
    if (in >> count >> name) std::cout << text.str() + name << count << '\n';
    bool good = static_cast<bool>(std::cout << "x" << std::to_string(next()) << '\n');
    switch (good) {
    case true:
        *out << next() << "d";
    case false:
        break;
    }
}
