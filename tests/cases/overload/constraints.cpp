// lower: --rules overload --std c++20
#include <concepts>

void sort(std::integral auto);
void sort(std::signed_integral auto);
void sort(auto);

template <class T> requires std::integral<T> void half(T);
template <class T> requires std::floating_point<T> void half(T);

void use() {
    sort(1);
    sort(1u);
    sort(1.5);
    half(1);
}
