// lower: --rules auto --std c++17
int round(int n) { return n / 10 * 10; }
auto rounded = round(27.5);
