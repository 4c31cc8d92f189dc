// lower: --std c++20 --rules sugar
#include <cstdint>
#include <vector>
using Id = std::uint32_t;
int main() {
    std::vector<Id> ids{0, 2};
    for (auto id : ids) (void)id;
    return ids[0];
}
