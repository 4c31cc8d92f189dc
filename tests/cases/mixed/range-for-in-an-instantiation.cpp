// lower: --rules lambda+range-for+template+auto+for+operator --std c++20
#include <vector>
int use(const std::vector<int>& numbers) {
    auto sum = [](const auto& all) {
        int total = 0;
        for (int each : all) total += each;
        return total;
    };
    return sum(numbers);
}
