// lower: --std c++17 --rules structured-binding
#include <iostream>
#include <string>
#include <utility>
std::pair<std::string, int> entry{"still here", 1};
std::string key() {
    auto&& [k, v] = std::move(entry);
    return k;
}
int main() { key(); std::cout << '[' << entry.first << "]\n"; }
