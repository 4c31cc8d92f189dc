// lower: --rules sugar --std c++20
#include <vector>
int main() {
    std::vector<int> v{1};
    for (int x : v) std::inclusive_scan(v.begin(), v.end(), v.begin());
}
