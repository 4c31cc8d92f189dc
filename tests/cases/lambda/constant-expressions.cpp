// lower: --std c++17
constexpr auto add = [](int x, int y) {
    auto left = [=] { return x; };
    return [=] { return left() + y; };
};
static_assert(add(1, 2)() == 3);
