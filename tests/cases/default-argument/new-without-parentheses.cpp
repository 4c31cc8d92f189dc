// lower: --rules default-argument
#include <iostream>

struct Node {
    explicit Node(int value = 7) { std::cout << value << '\n'; }
};

int main() {
    delete new Node;
    delete[] new Node[2];
}
