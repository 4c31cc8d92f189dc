// lower: --rules auto
#include <array>
#include <chrono>
#include <iostream>
#include <random>
#include <set>
#include <span>
#include <vector>

int main() {
    std::multiset<int> bag{1};
    std::set<int> set{1};
    std::array<int, 2> pair{};
    std::vector<int> list{1};
    std::span<const int> view(list);
    auto in_set = set.begin();
    auto in_array = pair.begin();
    const auto in_view = view.begin();
    auto backwards = list.rbegin();
    auto* first = &list[0];
    auto count = sizeof(pair) / sizeof(int);
    auto distance = &pair[1] - &pair[0];
    auto flags = std::cout.flags();
    auto wait = std::chrono::hours(1) + std::chrono::minutes(5);
    auto start = std::chrono::high_resolution_clock::now();
    std::uniform_int_distribution die(1, 6);
}
