// lower: --rules construction --std c++20
#include <compare>
#include <cstdio>
#include <map>
#include <memory>
#include <string>
#include <vector>

struct Loud {
    Loud() { std::puts("default"); }
    Loud(int) { std::puts("int"); }
    Loud(const Loud&) { std::puts("copy"); }
    Loud(Loud&&) noexcept { std::puts("move"); }
};
struct Version {
    int minor, major;
    auto operator<=>(const Version&) const = default;
};

int main() {
    Loud one;
    std::vector<Loud> listed{one, 2};
    std::vector<Loud> three(3);
    std::vector<Loud> copies(2, one);
    auto taken = std::move(three);
    taken.emplace_back(1);
    taken.emplace_back(one);
    std::vector<std::string> blanks{10};
    std::string stars{42, '*'};
    std::map<int, int> counts;
    int seen = counts[1];
    auto first = std::make_unique<Loud>(1);
    auto second = std::move(first);
    std::printf("%d %zu %zu %d\n", seen, counts.size(), three.size(), first == nullptr);
    return Version{1, 2} < Version{.major = 1};
}
