// lower: --rules lifetime --std c++23 --since-clang=19
#include <vector>
struct Shelf {
    std::vector<int> items{1};
    const std::vector<int>& all() const { return items; }
};
int main() { for (int item : Shelf().all()) (void)item; }
