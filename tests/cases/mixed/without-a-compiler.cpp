// lower: --no-clang
int rate = 2, sum = 0, sizes[] = {1, 2, 3};
auto add = [=, &sum](int n) { sum += n * rate + sizes[1]; };
struct Point { int x, y; };
Point origin{0, 0};
auto& [x, y] = origin;
for (int size : sizes) add(size);
std::map<std::string, int> stock;
for (const auto& [part, count] : stock) add(count);
