// std: c++20
// A result of another type is converted only when the call returns, and a failed allocation must make no frame.
#include <coroutine>
#include <cstdio>
#include <cstdlib>
#include <optional>

struct Maybe {
    struct Holder {
        std::optional<int> value;
        Holder(Maybe& promise) { promise.result = &value; }
        Holder(const Holder&) = delete;
        operator std::optional<int>() { return value; }
    };
    struct Unwrap {
        std::optional<int> value;
        bool await_ready() { return value.has_value(); }
        void await_suspend(std::coroutine_handle<> self) { self.destroy(); }
        int await_resume() { return *value; }
    };
    std::optional<int>* result = nullptr;
    Maybe() {}
    Holder get_return_object() { return *this; }
    std::suspend_never initial_suspend() { return {}; }
    std::suspend_never final_suspend() noexcept { return {}; }
    Unwrap await_transform(std::optional<int> value) { return {value}; }
    void return_value(int value) { *result = value; }
    void unhandled_exception() {}
};
template <class... Arguments>
struct std::coroutine_traits<std::optional<int>, Arguments...> { using promise_type = Maybe; };

bool is_full = false;
struct Fire {
    static void* operator new(std::size_t size) noexcept { return is_full ? nullptr : std::malloc(size); }
    static void operator delete(void* frame) { std::free(frame); }
    static int get_return_object_on_allocation_failure() { return -1; }
    int get_return_object() { return 1; }
    std::suspend_never initial_suspend() { return {}; }
    std::suspend_never final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() {}
};
template <>
struct std::coroutine_traits<int, const char*> { using promise_type = Fire; };

std::optional<int> half(int n) { return n % 2 ? std::nullopt : std::optional(n / 2); }
std::optional<int> quarter(int n) { co_return co_await half(co_await half(n)); }
int say(const char* text) { std::puts(text); co_return; }

int main() {
    std::printf("%d %d\n", quarter(12).value_or(-1), quarter(6).value_or(-1));
    int (*volatile call)(const char*) = say;
    std::printf("%d\n", call("room"));
    is_full = true;
    std::printf("%d\n", call("no room"));
}
