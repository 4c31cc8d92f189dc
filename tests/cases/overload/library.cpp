// lower: --rules overload --std c++17
#include <algorithm>
#include <cstdint>
#include <functional>
#include <iostream>
#include <map>
#include <numeric>
#include <string>
#include <vector>

struct Ticket {
    Ticket(int) {}
    Ticket(const Ticket&) {}
    Ticket(Ticket&&) {}
};

void bump(int&);

void print(std::uint8_t level, char letter) {
    std::cout << level;
    std::cout << &letter;
    std::cout << bump;
}

void text(std::string name) {
    std::string line('-', 40);
    std::string rest(name, 1);
    std::string cut("a\0b");
    name += 65;
    name.erase(1);
    name = std::to_string('a');
}

void store(std::vector<Ticket> queue, Ticket saved, const Ticket fixed) {
    queue.push_back(std::move(fixed));
    queue.push_back(1);
    queue.emplace_back(1);
    queue.emplace_back(saved);
}

void count(std::map<int, int> seen, std::vector<double> prices, int low, int high) {
    int before = seen[7];
    seen.insert({7, 1});
    const int& larger = std::max(low, high);
    double total = std::accumulate(prices.begin(), prices.end(), 0);
    auto later = std::bind(bump, low);
}
