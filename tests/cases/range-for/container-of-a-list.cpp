// lower: --std c++23 --rules range-for --since-clang=19
#include <cstdio>
#include <string>
#include <vector>

int main() {
    for (int n : std::vector<int>{1, 2}) std::printf("%d\n", n);
    for (const auto& word : std::vector<std::string>{"a", "b"}) std::puts(word.c_str());
}
