// lower: --rules sugar --std c++23
import std;
int main() {
    std::vector sizes{1, 2};
    for (auto size : sizes) std::cout << size;
}
