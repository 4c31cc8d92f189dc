// lower: --rules lifetime
#include <string>

template <class T>
struct Slot {
    T value;
    std::string label;
    ~Slot() {}
};

template <class T, class... Rest>
T twice(const T& value, Rest... rest) {
    T copy = value;
    if constexpr (sizeof...(rest) > 0) return copy;
    else return copy + value;
}

int main() {
    Slot<int> number;
    Slot<std::string> text;
    twice(1);
    twice(text.value);
    twice(text.value, text.label);
}
