// lower: --rules overload --std c++17
#include <type_traits>

template <class T> void show(T);
template <> void show<int*>(int*);
template <class T> void show(T*);

template <class T> void label(T);
void label(int);

template <class T> void pair(T, T);
void pair(int, int);

template <class T, std::enable_if_t<std::is_integral<T>::value, int> = 0> void round(T);
template <class T, std::enable_if_t<!std::is_integral<T>::value, int> = 0> void round(T);

template <class T> auto measure(T value) -> decltype(value.size());
void measure(...);

template <class T> void copied(T) { static int calls; }
template <class T> void bound(T&) { static int calls; }
template <class T, int N> void counted(T (&)[N]);

template <char Mark, bool Loud> void mark(int);
template <char Mark, bool Loud> void mark(double);

void use(int count, short small, const int fixed, int& alias) {
    int row[3];
    show(&count);
    label(count);
    label<>(count);
    label(small);
    pair(1, 2.5);
    round(1);
    measure(1);
    copied(row);
    copied(fixed);
    copied(alias);
    bound(fixed);
    counted("ab");
    mark<'a', true>(1);
}
