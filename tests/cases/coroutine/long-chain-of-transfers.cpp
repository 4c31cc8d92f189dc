// lower: --rules coroutine --std c++20 --since-clang=19
#include <coroutine>
#include <cstdio>

struct Task {
    struct promise_type {
        Task get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
        std::suspend_always initial_suspend() { return {}; }
        std::suspend_always final_suspend() noexcept { return {}; }
        void return_void() {}
        void unhandled_exception() {}
    };
    std::coroutine_handle<> handle;
};

struct Pass : std::suspend_always {
    std::coroutine_handle<> to;
    std::coroutine_handle<> await_suspend(std::coroutine_handle<>) { return to; }
};

int hits = 0;
Task play(const Task& other) {
    while (++hits < 1000000) co_await Pass{{}, other.handle};
}

int main() {
    Task ping, pong;
    ping = play(pong);
    pong = play(ping);
    ping.handle.resume();
    std::printf("%d\n", hits);
    ping.handle.destroy();
    pong.handle.destroy();
}
