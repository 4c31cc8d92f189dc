// lower: --std c++17
auto plain = [] {};
auto pointer = [](int) {};
static_assert(!std::is_default_constructible_v<decltype(plain)>);
static_assert(std::is_convertible_v<decltype(pointer), void (*)(int)>);
