// lower: --rules coroutine --std c++20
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

#define GIVE(value) co_yield value

template <class... Numbers>
Generator<int> each(Numbers... numbers) { co_yield (numbers + ...); }

template <class T>
Generator<T> unused(T value) { co_yield value; }

Generator<int> guarded() try {
    co_yield 1;
    co_await std::suspend_never{};
} catch (...) {
}

Generator<int> hidden() { GIVE(1); }

auto numbers = each(1, 2);
