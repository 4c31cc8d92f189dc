// lower: --rules macro
#include <iostream>
#include <vector>

#define LOG std::cout << __FUNCTION__ << ": "
#define LOG_VALUE(x) LOG << #x << " = " << (x) << '\n'

int main() {
    std::vector<int> sizes{1, 2};
    LOG_VALUE(sizes.size() + 1);
}
