// lower: --rules explain --std c++20
#include <coroutine>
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
        void unhandled_exception() {}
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

struct Cached {
    bool await_ready() { return true; }
    void await_suspend(std::coroutine_handle<>) {}
    void await_resume() {}
};

Generator<int> repeat(const int& value) {
    co_await Cached{};
    co_yield value;
}

void use(int base) {
    auto safe = repeat(base);
    auto dangling = repeat(base + 1);
    auto captured = [base]() -> Generator<int> { co_yield base; }();
    auto harmless = [](int base) -> Generator<int> { co_yield base; }(base);
}
