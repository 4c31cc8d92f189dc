// std: c++17
// shows: The end is taken once, so it does not follow the container.
// says: invalidates the loop's iterators
// says: end() is called once
#include <cstdio>
#include <vector>

struct Stack {
    int items[8] = {1, 2};
    int count = 2;
    int* begin() { return items; }
    int* end() { return items + count; }
    void push(int item) { items[count++] = item; }
};

int main() {
    Stack stack;
    for (int item : stack) stack.push(item);
    std::vector<int> queue{1, 2};
    for (int item : queue) queue.push_back(item);
    std::printf("%d\n", stack.count);
}
