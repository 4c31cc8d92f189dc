// lower: --rules precedence --std c++17
int main() {
    int a = 1, b = 2, c = 3;
    a = b, c;
    return sizeof a + 1 == 0;
}
