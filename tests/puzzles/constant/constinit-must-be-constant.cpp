// std: c++20
// shows: A `constinit` variable is always initialized at compile time.
// says: `constinit`, so its initializer must be evaluated at compile time
constexpr int square(int n) { return n * n; }
constinit int seats = square(3);
int main() { return seats; }
