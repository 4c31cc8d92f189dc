// lower: --rules template --std c++20
#include <functional>
#include <iostream>
#include <map>
#include <string>
#include <type_traits>
#include <vector>

template <class T> T later(T x);
template <class U> U later(U y) { return y + 1; }

template <class T, std::enable_if_t<std::is_floating_point_v<T>, int> = 0>
const char* kind(T) { return "floating"; }
template <class T>
typename std::enable_if<std::is_integral<T>::value, const char*>::type kind(T) { return "integral"; }

template <class T>
constexpr auto size_of(const T& range) -> decltype(range.size()) { return range.size(); }

template <class T>
constexpr T loud(T x) { x.shout(); return x; }
template <class T>
T same(T x) requires std::is_class_v<T> { return x; }
struct Horn { void shout() { std::cout << "honk\n"; } };

template <class T>
struct Box {
    T value;
    friend std::ostream& operator<<(std::ostream& out, const Box& box) { return out << box.value; }
};
template <class T>
bool operator<(const Box<T>& a, const Box<T>& b) { return a.value < b.value; }

struct Any {
    template <class T> explicit Any(T) : size(sizeof(T)) {}
    template <class T> operator T*() const { return nullptr; }
    template <class T> int plus(T t) const;
    int size;
};
template <class T> int Any::plus(T t) const { return size + t; }

template <template <class...> class Container, class T>
T first(const Container<T>& all) { return *all.begin(); }
template <template <class> class Wrap>
struct Holder { Wrap<int> held; };

template <class It>
auto key(It it) { return it->first; }

template <class T>
struct Eager { int one() { return 1; } };
template struct Eager<char>;

int main() {
    std::map<std::string, int> stock{{"bolt", 4}};
    char* none = Any(1.0);
    loud(same(Horn()));
    std::cout << later(1) << kind(1) << kind(1.0) << size_of(stock) << (Box<int>{1} < Box<int>{2}) << Box<char>{'c'}
              << !none << Any('c').plus(1) << first(std::vector{5}) << Holder<Box>{{3}}.held << key(stock.begin());
}
