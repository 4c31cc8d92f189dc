// std: c++17
// shows: nothing
#include <cstdio>

struct Stack {
    int items[8] = {};
    int count = 0;
};

void push(Stack& stack, int value) {
    stack.items[stack.count++] = value;
}

int main() {
    Stack stack;
    int next = 0;
    while (next < 4 && stack.count < 8) {
        switch (next % 2) {
        case 0:
            push(stack, next);
            break;
        default:
            push(stack, -next);
        }
        next++;
    }
    std::printf("%d %d\n", stack.count, stack.items[0]);
}
