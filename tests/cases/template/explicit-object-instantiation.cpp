// lower: --rules template --std c++23 --since-clang=18
int main() {
    auto fact = [](this auto self, int n) -> int { return n ? n * self(n - 1) : 1; };
    return fact(3) - 6;
}
