// lower: --std c++17 --rules sugar
int main() {
    int grid[2][3]{};
    for (auto& row : grid) [&row] { return sizeof row; }();
}
