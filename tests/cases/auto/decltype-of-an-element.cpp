// lower: --rules auto --std c++17
#include <vector>
int main() {
    std::vector<int> v{1};
    decltype(v[0]) a = v[0];
    decltype(auto) r = v[0];
}
