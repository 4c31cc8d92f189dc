// std: c++17
// shows: nothing
#include <cstdio>
#include <vector>

#define CAPACITY 4
#define TWICE(x) ((x) * 2)

template <class T, int Capacity = CAPACITY>
class Stack {
public:
    void push(const T& item) { items.push_back(item); }
    bool full() const { return items.size() == Capacity; }
    T top() const { return items.back(); }

private:
    std::vector<T> items{};
};

int scaled(int value, int factor = 2) { return value * factor; }

int main() {
    Stack<int> stack{};
    const int seed = 3;
    stack.push(seed);
    auto top = stack.top();
    auto sum = scaled(top) + TWICE(top + 1);
    std::printf("%d\n", sum);
}
