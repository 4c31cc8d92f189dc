// lower: --rules lifetime+coroutine --std c++20
#include <coroutine>
struct Eager {
    struct promise_type {
        Eager get_return_object() { return {}; }
        std::suspend_never initial_suspend() { return {}; }
        std::suspend_never final_suspend() noexcept { return {}; }
        void return_void() {}
        void unhandled_exception() {}
    };
};
struct Guard { ~Guard() {} };
Eager work() {
    Guard guard;
    co_return;
}
