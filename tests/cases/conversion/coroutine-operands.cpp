// lower: --rules auto+conversion+default-argument+operator
#include <coroutine>
#include <iostream>
#include <string>
struct Task {
    struct promise_type {
        Task get_return_object() { return {}; }
        std::suspend_never initial_suspend() { return {}; }
        std::suspend_never final_suspend() noexcept { return {}; }
        std::suspend_never yield_value(long x) { std::cout << x; return {}; }
        void return_value(std::string s) { std::cout << s; }
        void unhandled_exception() {}
    };
};
struct Wait { int n; bool await_ready() { return true; } void await_suspend(std::coroutine_handle<>, int = 0) {} int await_resume() { return n; } };
Wait later(long n, int more = 1) { return {int(n) + more}; }
Task run(int i, std::string s) {
    co_yield i;
    co_yield s[0] + i;
    auto got = co_await later(i);
    double d = co_await later(got);
    co_return s + "x";
}
int main() { run(1, "a"); }
