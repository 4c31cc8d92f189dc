// lower: --std c++17 --rules sugar
int main() {
    int x = 1, y = 2;
    auto f = [lo = x < y, hi = x > y] { return lo + hi; };
    return f() - 1;
}
