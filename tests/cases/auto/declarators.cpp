// lower: --rules auto
int row[2] = {1, 2};
int negate(int n) { return -n; }
auto& whole = row;
auto* address = &row;
auto decayed = row, end = row + 2;
auto function = negate;
auto& named = negate;
constexpr auto text = "a";
decltype(row[0]) element = row[1];
decltype(auto) copy = row[0] + 1L;
auto add(int a, long b) -> decltype(a + b) { return a + b; }
auto half(int n);
auto half(int n) { return n / 2.0; }
template <class T> T twice(T x) { auto sum = x + x; return sum; }
auto four = twice(2);
