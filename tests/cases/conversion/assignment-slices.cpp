// lower: --rules conversion --std c++17
#include <vector>
struct Animal { virtual ~Animal() = default; };
struct Dog : Animal { int tricks = 3; };
int main() {
    Dog d;
    Animal a;
    a = d;
    std::vector<Animal> v;
    v.push_back(d);
}
