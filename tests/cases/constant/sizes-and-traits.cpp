// lower: --rules constant --std c++20
#include <concepts>
#include <cstdio>
#include <limits>
#include <type_traits>

struct Empty {};
struct Old { ~Old() {} };
enum Level { Low, Middle = 10, High, Top = 11 };
template <int N> struct Factorial { static constexpr int value = N * Factorial<N - 1>::value; };
template <> struct Factorial<0> { static constexpr int value = 1; };
template <class T> concept Small = sizeof(T) < 2;
void quiet() {}
constexpr int square(int n) { return n * n; }
consteval int cube(int n) { return n * n * n; }

template <class... Ts> int count(Ts...) {
    return sizeof...(Ts);
}
template <class T> bool check(T&& value) {
    bool adds = requires { value + 1; };
    return std::is_integral_v<T> && adds;
}

int main() {
    char word[] = "word";
    const char* pointer = word;
    int number = 0;
    std::printf("%zu\n", sizeof word);
    std::printf("%zu\n", sizeof pointer);
    std::printf("%zu\n", sizeof(word[0] + word[1]));
    std::printf("%zu\n", sizeof(Empty));
    std::printf("%zu\n", alignof(double));
    for (char number = 0; sizeof number > 1;) {}
    bool a = std::is_same_v<decltype((number)), int>;
    bool b = std::is_move_constructible<Old>::value;
    bool c = std::is_same_v<char, signed char>;
    bool d = Small<Empty>;
    bool e = noexcept(quiet());
    bool f = noexcept(Old());
    double least = std::numeric_limits<double>::min();
    constexpr int g = square(4);
    int h = square(4);
    int i = cube(2);
    int j = Factorial<5>::value;
    count(1, 2);
    count();
    check(1);
    check(number);
}
