// lower: --rules overload --std c++17
#include <initializer_list>
#include <utility>

void take(const int&);
void take(int&&);
void fill(int);
void fill(std::initializer_list<int>);

struct Buffer {
    void data() &;
    void data() &&;
    void size();
    void size() const;
};

template <class T> void relay(T&& value) {
    take(std::forward<T>(value));
}

void use(int&& named, const int fixed, short small, Buffer buffer, const Buffer* view) {
    take(named);
    take(std::move(fixed));
    take(small);
    fill({1});
    buffer.data();
    Buffer().data();
    buffer.size();
    view->size();
    relay(named);
    relay(2);
}
