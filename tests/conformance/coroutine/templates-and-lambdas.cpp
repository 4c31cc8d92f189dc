// std: c++20
// One frame must serve every instantiation, and a lambda's frame must reach the captures in its closure.
#include <coroutine>
#include <cstdio>
#include <string>
#include <utility>
#include <vector>

template <class T>
struct Generator {
    struct promise_type {
        const T* current = nullptr;
        Generator get_return_object() { return Generator{std::coroutine_handle<promise_type>::from_promise(*this)}; }
        std::suspend_always initial_suspend() { return {}; }
        std::suspend_always final_suspend() noexcept { return {}; }
        std::suspend_always yield_value(const T& value) { current = &value; return {}; }
        void return_void() {}
        void unhandled_exception() { throw; }
    };
    std::coroutine_handle<promise_type> handle;
    explicit Generator(std::coroutine_handle<promise_type> handle) : handle(handle) {}
    Generator(Generator&& other) : handle(std::exchange(other.handle, nullptr)) {}
    ~Generator() { if (handle) handle.destroy(); }
    struct Iterator {
        std::coroutine_handle<promise_type> handle;
        const T& operator*() const { return *handle.promise().current; }
        void operator++() { handle.resume(); }
        bool operator!=(int) const { return !handle.done(); }
    };
    Iterator begin() { handle.resume(); return {handle}; }
    int end() { return 0; }
};

template <class T>
Generator<T> sums(T first, T step, int count) {
    T value = first;
    while (count--) {
        auto before = value;
        co_yield value + step;
        value = before + step;
    }
}

template <class T, class Test>
Generator<T> filter(Generator<T> source, Test test) {
    for (auto&& item : source)
        if (test(item)) co_yield item;
}

template <class T>
struct Tree {
    T value;
    std::vector<Tree> children;
    Generator<T> walk() const {
        co_yield value;
        for (const Tree& child : children)
            for (const T& inner : child.walk()) co_yield inner;
    }
};

Generator<int> abbreviated(auto limit) {
    for (int i = 0; i < limit; ++i) co_yield i;
    throw 7;
}

int main() {
    for (int n : filter(sums(0, 3, 6), [](int n) { return n % 2 == 0; })) std::printf("%d\n", n);
    for (const std::string& text : sums<std::string>("a", "b", 2)) std::puts(text.c_str());
    Tree<int> tree{1, {{2, {{3, {}}}}, {4, {}}}};
    for (int n : tree.walk()) std::printf("node %d\n", n);
    int base = 10, calls = 0;
    auto counter = [base, &calls](int count) mutable -> Generator<int> {
        while (count--) { ++calls; co_yield base++; }
    };
    for (int round = 0; round < 2; ++round)
        for (int n : counter(2)) std::printf("%d after %d\n", n, calls);
    try {
        for (int n : abbreviated(2)) std::printf("%d\n", n);
    } catch (int code) {
        std::printf("caught %d\n", code);
    }
}
