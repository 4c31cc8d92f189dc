// std: c++20
// An await in a condition or a step runs on every pass, also after `continue`.
#include <coroutine>
#include <cstdio>
#include <memory>
#include <optional>
#include <utility>

template <class T>
struct Task {
    struct promise_type {
        std::optional<T> result;
        std::coroutine_handle<> waiting = std::noop_coroutine();
        Task get_return_object() { return Task(std::coroutine_handle<promise_type>::from_promise(*this)); }
        std::suspend_always initial_suspend() { return {}; }
        auto final_suspend() noexcept {
            struct Back : std::suspend_always {
                std::coroutine_handle<> await_suspend(std::coroutine_handle<promise_type> self) noexcept { return self.promise().waiting; }
            };
            return Back{};
        }
        void return_value(T value) { result.emplace(std::move(value)); }
        void unhandled_exception() {}
    };
    std::coroutine_handle<promise_type> handle;
    explicit Task(std::coroutine_handle<promise_type> handle) : handle(handle) {}
    Task(Task&& other) : handle(std::exchange(other.handle, nullptr)) {}
    ~Task() { if (handle) handle.destroy(); }
    auto operator co_await() && {
        struct Awaiter {
            std::coroutine_handle<promise_type> handle;
            bool await_ready() { return false; }
            std::coroutine_handle<> await_suspend(std::coroutine_handle<> waiting) { handle.promise().waiting = waiting; return handle; }
            T await_resume() { return std::move(*handle.promise().result); }
        };
        return Awaiter{handle};
    }
};

Task<int> same(int n) { co_return n; }
Task<std::optional<int>> below(int n, int limit) {
    if (n >= limit) co_return std::nullopt;
    co_return n;
}
Task<std::unique_ptr<int>> boxed(int n) {
    auto box = std::make_unique<int>(co_await same(n));
    co_return box;
}
Task<int> factorial(int n) {
    if (n == 0) co_return 1;
    co_return n * co_await factorial(n - 1);
}

Task<int> work() {
    int n = 0;
    while (auto next = co_await below(n++, 4)) {
        if (*next == 1) continue;
        std::printf("while %d\n", *next);
    }
    for (int i = co_await same(1); co_await same(i < 5); i = co_await same(i + 1)) {
        if (i == 2) continue;
        int twice = i * 2;
        std::printf("for %d\n", twice);
    }
    do std::printf("do %d\n", n); while (co_await same(--n > 3));
    if (co_await same(0)) std::puts("never");
    else if (auto box = co_await boxed(9)) std::printf("box %d\n", *box);
    switch (co_await factorial(3)) {
    case 6: std::puts("six");
    }
    int sum = 0;
    for (int i = 0; i < 30; ++i) sum += co_await same(1);
    co_return sum;
}

int main() {
    Task<int> task = work();
    task.handle.resume();
    std::printf("%d\n", *task.handle.promise().result);
}
