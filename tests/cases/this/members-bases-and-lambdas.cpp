// lower: --rules this 
#include <cassert>
#include <cstdio>

struct Base {
    int id = 1;
    template <class T> T as() const { return id; }
    virtual int kind() const { return id; }
};
struct Counter : Base {
    static inline int made = 0;
    union { int count; unsigned bits; };
    int limit = id + 9;
    Counter(int count) : count(count + id) { ++made; }
    int kind() const override { return Base::kind() + count; }
    int later() {
        assert(count < limit);
        return [=, this] { return count + kind(); }();
    }
};
template <class T> struct Box {
    T item;
    Base base{};
    long wide() const { return base.as<long>(); }
    T get() const { return item; }
    T get(int) const { return get(); }
};

int main() { std::printf("%d %d\n", Counter(2).later(), Box<int>{4}.get(0)); }
