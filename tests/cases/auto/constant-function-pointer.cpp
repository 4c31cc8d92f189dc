// lower: --rules auto --std c++17
int square(int n) { return n * n; }
int main() { const auto op = square; }
