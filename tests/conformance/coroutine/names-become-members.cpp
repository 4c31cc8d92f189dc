// std: c++20
// Variables that share a name, hide a global, are constants or have local types must keep their meaning as members.
#include <coroutine>
#include <cstdio>
#include <map>
#include <string>
#include <utility>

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

int total = 100;
#define TWICE(x) ((x) + (x))
int kind(int&) { return 1; }
int kind(const int&) { return 2; }

Generator<int> names(int n) {
    co_yield total;
    int total = n;
    const int size = 2;
    struct Point { int x, y; };
    using Number = long;
    Point points[size] = {{1, 2}, {3, 4}};
    Number unset;
    const int fixed = n + 1;
    for (int n = 0; n < size; ++n) co_yield points[n].y;
    for (int n : {7, 8}) co_yield TWICE(n);
    int& alias = total;
    decltype(alias) other = n;
    unset = 40/alias;
    co_yield kind(fixed) + unset;
    auto add = [&total, n](int more) { total += more + n; };
    add(1);
    other++;
    co_yield alias + n;
    std::map<std::string, int> ages{{"a", 1}, {"b", 2}};
    for (auto& [name, age] : ages) {
        if (auto found = ages.find(name); found != ages.end()) co_yield found->second + age;
    }
    switch (n) {
    case 6:
        co_yield 60;
        [[fallthrough]];
    default: {
        std::string word = "four";
        co_yield word.size();
        break;
    }
    }
again:
    std::string pass(n, 'x');
    co_yield pass.size();
    if (--n > 4) goto again;
    std::puts(__func__);
}

int main() {
    for (int value : names(5)) std::printf("%d\n", value);
}
