// std: c++11
// shows: The loop does not see a change to the member that `end` reads.
// says: end() is called once, before the loop
struct Queue {
    int items[4] = {1, 2, 3, 4};
    int count = 2;
    int* begin() { return items; }
    int* end() { return items + count; }
};
int main() {
    Queue queue;
    int sum = 0;
    for (int item : queue) {
        queue.count = 4;
        sum += item;
    }
    return sum;
}
