// lower: --rules exception --std c++20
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
void fail() { throw 1; }
Eager direct() { throw 2; co_return; }
Eager indirect() noexcept { fail(); co_return; }
Eager guarded() {
    try { throw 3; } catch (int) {}
    co_return;
}
int main() {
    direct();
    indirect();
    guarded();
}
