// lower: --rules template --std c++17
#include <iostream>
#include <string>
#include <vector>

template <class T, int Limit = 4>
class Stack {
public:
    Stack() { ++made; }
    explicit Stack(const T& first) : items{first} {}
    void push(const T& item);
    T top() const { return items.back(); }
    void sort() { items.sort(); }
    template <class U>
    U top_as() const { return static_cast<U>(top()); }
    static int made;

private:
    std::vector<T> items;
};

template <class T, int Limit>
int Stack<T, Limit>::made = 0;

template <class Item, int Most>
void Stack<Item, Most>::push(const Item& item) {
    if (items.size() < Most) items.push_back(item);
}

template <int N> struct Factorial { static constexpr int value = N * Factorial<N - 1>::value; };
template <> struct Factorial<0> { static constexpr int value = 1; };

template <class T> struct Traits;
template <class R, class... Args>
struct Traits<R(Args...)> {
    using Result = R;
    static constexpr int arity = sizeof...(Args);
};

template <class T>
constexpr T pi = T(3.14159);

struct Printer {
    template <class T>
    static void show(T value) { std::cout << value << '\n'; }
};

int main() {
    Stack<int> numbers;
    numbers.push(Factorial<3>::value);
    Stack<std::string, 2> words("a");
    Printer::show(numbers.top_as<double>() + pi<float> + Stack<int>::made);
    Printer::show(words.top().size() + Traits<void(int, char)>::arity);
}
