// std: c++20
// Coroutines that wait for each other must interleave as before, be they virtual, static, or in a namespace.
#include <chrono>
#include <coroutine>
#include <deque>
#include <functional>
#include <iostream>
#include <string>
#include <vector>
using namespace std::chrono_literals;

std::deque<std::coroutine_handle<>> ready;

class Job
{
    struct Start : std::suspend_always
    {
        void await_suspend(std::coroutine_handle<> self) { ready.push_back(self); }
    };

public:
    struct promise_type
    {
        Job get_return_object() { return {}; }
        Start initial_suspend() { return {}; }
        std::suspend_never final_suspend() noexcept { return {}; }
        std::suspend_never yield_value(std::pair<int, std::string> entry, char mark = '!')
        {
            std::cout << entry.first << entry.second << mark << '\n';
            return {};
        }
        void return_void() {}
        void unhandled_exception() { std::terminate(); }
    };
};

auto operator co_await(std::chrono::milliseconds delay)
{
    struct Sleep
    {
        long ticks;
        bool await_ready() const { return ticks == 0; }
        void await_suspend(std::coroutine_handle<> self) const { ready.push_back(self); }
        long await_resume() const { return ticks; }
    };
    return Sleep{delay.count()};
}

namespace net
{
struct Channel
{
    std::deque<std::string> items;
    std::coroutine_handle<> reader;
    bool await_ready() { return !items.empty(); }
    void await_suspend(std::coroutine_handle<> self) { reader = self; }
    std::string await_resume()
    {
        std::string item = items.front();
        items.pop_front();
        return item;
    }
    void send(const std::string& item)
    {
        items.push_back(item);
        if (reader) ready.push_back(reader), reader = nullptr;
    }
};

struct Actor
{
    virtual Job act(Channel& channel, int rounds = 2) = 0;
};

class Producer : public Actor
{
    std::string name = "item";
    static inline int sent = 0;

public:
    Job act(Channel& channel, int rounds) override;
    static Job announce(std::string text, std::function<void()> then)
    {
        co_await 0ms;
        std::cout << text << '\n';
        co_return then();
    }
};
}

Job net::Producer::act(Channel& channel, int rounds)
{
    while (rounds-- > 0)
    {
        long slept = co_await 10ms;
        channel.send(name + std::to_string(slept + sent++));
    }
    channel.send("a");
    channel.send("b");
    channel.send("");
}

Job consume(net::Channel* channel)
{
    std::vector<std::string> seen;
    seen.push_back(co_await *channel);
    for (std::string item; !(item = co_await *channel).empty();)
    {
        co_yield {int(seen.size()), item};
        seen.push_back("<" + item + ">");
    }
    auto& last = seen.back();
    co_await 1s;
    for (const auto& item : seen)
        std::cout << item << last << '\n';
}

int main()
{
    net::Channel channel;
    net::Producer producer;
    consume(&channel);
    static_cast<net::Actor&>(producer).act(channel);
    net::Producer::announce("hello", [] { std::cout << "then\n"; });
    for (; !ready.empty(); ready.pop_front())
        ready.front().resume();
}
