// lower: --rules coroutine --std c++20
#include <coroutine>
#include <cstdio>

struct Generator {
    struct promise_type {
        int value;
        Generator get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
        std::suspend_always initial_suspend() { return {}; }
        std::suspend_always final_suspend() noexcept { return {}; }
        std::suspend_always yield_value(int next) { value = next; return {}; }
        void return_void() {}
        void unhandled_exception() {}
    };
    std::coroutine_handle<promise_type> handle;
};

// The first `count` Fibonacci numbers.
Generator fibonacci(int count) {
    int a = 0, b = 1;
    for (int i = 0; i < count; ++i) {
        co_yield a;  // hand one out
        // Move along.
        int next = a + b;
        a = b;
        b = next;
    }
}

int main() {
    Generator numbers = fibonacci(5);
    for (numbers.handle.resume(); !numbers.handle.done(); numbers.handle.resume())
        std::printf("%d\n", numbers.handle.promise().value);
    numbers.handle.destroy();
}
