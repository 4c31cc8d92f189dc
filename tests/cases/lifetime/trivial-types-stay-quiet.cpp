// lower: --rules lifetime
struct Point { int x, y; };
Point origin;
int sum(Point p) {
    std::pair<int, Point> both{1, Point{2, 3}};
    std::optional<int> maybe;
    std::string_view name = "quiet";
    for (auto [x, y] : {p, origin}) {
        if (x) return y;
    }
    return 0;
}
