// lower: --rules lifetime --since-clang=16
template <class... Calls>
struct Overloaded : Calls... {
    using Calls::operator()...;
};

int limit = 3;
Overloaded visit{[](char) {}, [limit](int) {}};
