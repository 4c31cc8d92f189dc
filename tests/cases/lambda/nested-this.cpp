#include <cstdio>
struct Base { protected: int inherited = 5; int get() const { return 6; } };
struct Widget : Base {
    int n = 1;
    static int shared() { return 2; }
    void run() {
        auto outer = [*this]() mutable {
            ++n;
            return [this] { return n + inherited + Base::get() + shared(); }();
        };
        auto deep = [&] { return [=, this](auto k) { return this->n + k + get(); }(1); };
        auto local = [this] { struct In { int n = 7; int f() { return this->n + n; } }; return In().f() + n; };
        std::printf("%d %d %d %d\n", outer(), deep(), local(), n);
    }
};
int main() { Widget().run(); }
