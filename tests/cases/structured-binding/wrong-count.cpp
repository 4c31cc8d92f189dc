std::pair<int, int> p;
auto [a, b, c] = p;
