#include <cstdio>
#include <string>
#include <vector>
template <class T> struct Stack {
    std::vector<T> items;
    T top() const { return [this] { return items.back(); }(); }
    template <class F> void each(F f) { [&, f](auto& all) { for (auto& x : all) f(x); }(items); }
    auto adder(T extra);
};
template <class T> auto Stack<T>::adder(T extra) { return [*this, extra] { return top() + extra; }; }
template <class F, class... A> auto later(F&& f, A&&... a) {
    return [&] { return std::forward<F>(f)(std::forward<A>(a)...); };
}
template <class T> auto hold(T&& x) { return [x = std::forward<T>(x)] { return x.size(); }; }
template <class T> auto same(T&& x) { return [&x]() -> decltype(auto) { return std::forward<decltype(x)>(x); }(); }
int main() {
    Stack<int> s{{1, 2}};
    s.each([](int x) { std::printf("%d\n", x); });
    std::string text = "ab";
    std::printf("%d %d %zu\n", s.top(), s.adder(3)(), hold(text)() + hold(std::string("c"))());
    int a = 1;
    auto add = [](int x, int y) { return x + y; };
    std::printf("%d %zu\n", later(add, a, a)(), same(text).size() + text.size());
}
auto bound = [](auto&&... all) { return [&] { return (std::forward<decltype(all)>(all) + ...); }(); }(1, 2);
