// lower: --rules literal --std c++14
// Each literal must reach its cooked, raw or template operator with the exact value, spelling or length.
#include <cstdio>

namespace units {
constexpr long operator""_m(unsigned long long n) { return static_cast<long>(n) * 100; }
constexpr long operator""_m(long double n) { return static_cast<long>(n * 100) + 1; }
const char *operator""_raw(const char *spelling) { return spelling; }
constexpr std::size_t operator""_len(const char *, std::size_t n) { return n; }
constexpr int operator""_code(char c) { return c + 1000; }
template <char... Cs> constexpr int operator""_digits() { return sizeof...(Cs); }
}

int main() {
    using namespace units;
    static_assert(2_m == 200, "a constant expression");
    std::printf("%ld %ld %ld\n", -3_m, 1.5_m, 0x10_m);
    std::printf("%s %s %s\n", 0x1F_raw, 1.50e+2_raw, 1'000_raw);
    std::printf("%zu %zu\n", "a\0b"_len, "one" "two"_len);
    std::printf("%d %d\n", 'A'_code, 007_digits);
}
