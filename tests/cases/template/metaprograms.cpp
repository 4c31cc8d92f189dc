// lower: --rules template --std c++17
#include <cstdio>
#include <type_traits>
#include <utility>
#include <vector>

template <class... Ts> struct Tuple {};
template <class Head, class... Tail>
struct Tuple<Head, Tail...> : Tuple<Tail...> {
    Tuple(Head head, Tail... tail) : Tuple<Tail...>(tail...), head(head) {}
    Head head;
};

template <class T, class = void> struct has_size : std::false_type {};
template <class T> struct has_size<T, std::void_t<decltype(std::declval<T>().size())>> : std::true_type {};

template <class T> struct Extent { static const int value = 0; };
template <class T, std::size_t N> struct Extent<T[N]> { static const int value = N; };
template <class T> struct Extent<std::vector<T>> { static const int value = -static_cast<int>(sizeof(T)); };

template <class T> constexpr bool is_pointer = false;
template <class T> constexpr bool is_pointer<T*> = true;

template <int N> constexpr int fibonacci = fibonacci<N - 1> + fibonacci<N - 2>;
template <> constexpr int fibonacci<1> = 1;
template <> constexpr int fibonacci<0> = 0;

struct Ints { int operator()(int) const { return 1; } };
struct Reals { int operator()(double) const { return 2; } };
template <class... Fs> struct Overloaded : Fs... { using Fs::operator()...; };
template <class... Fs> Overloaded(Fs...) -> Overloaded<Fs...>;

using Unit = char;
struct Metric { using Unit = double; };
template <class Base> struct Ruler : Base { Unit length; };

template <class T> int count() { static int calls = 0; return ++calls; }

template <class... Ts>
int total(Ts... xs) {
    int all[] = {0, (xs * 2)...};
    auto add = [=](auto extra) { if constexpr (sizeof(extra) > 4) return 0; else return (xs + ... + extra); };
    if constexpr (constexpr int n = sizeof...(Ts); n > 1) all[0] = n;
    for (int i = 0; i < 1; ++i)
        if constexpr (sizeof...(xs) == 0) return -1;
    return add(all[0]);
}

int main() {
    Tuple<int, char> pair(1, 'c');
    count<int>();
    std::printf("%d %d %d\n", pair.head, has_size<int>::value, has_size<std::vector<int>>::value);
    std::printf("%d %d\n", Extent<int[3]>::value, Extent<std::vector<short>>::value);
    std::printf("%d %d %d\n", is_pointer<int>, is_pointer<int*>, fibonacci<3>);
    std::printf("%d %zu %d\n", Overloaded{Ints{}, Reals{}}(1.0), sizeof(Ruler<Metric>), count<int>());
    std::printf("%d %d\n", total(), total(1, 2));
}
