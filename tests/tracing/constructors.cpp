#include <cstdio>
#include <utility>

#define STEP std::printf("%d\n", __LINE__)

struct T {
    T() { std::puts("T()"); }
    T(int) { std::puts("T(int)"); }
    T(double) { std::puts("T(double)"); }
    explicit T(char) { std::puts("T(char)"); }
    T(const T&) { std::puts("T(const T&)"); }
    T(T&&) { std::puts("T(T&&)"); }
    void operator=(const T&) { std::puts("T::operator=(const T&)"); }
    void operator=(T&&) { std::puts("T::operator=(T&&)"); }
};
struct Root {
    Root() { std::puts("Root()"); }
    Root(int) { std::puts("Root(int)"); }
};
struct Left : virtual Root {
    Left() : Root(1) { std::puts("Left()"); }
};
struct Plain {
    Plain() { std::puts("Plain()"); }
    Plain(int) { std::puts("Plain(int)"); }
};
struct Right : Plain, virtual Root {
    T first;
    T second{1.5};
    Right() { std::puts("Right()"); }
    Right(int) : second(1), first('c'), Plain(1) { std::puts("Right(int)"); }
};
struct Both : Right, Left {
    Both() : Left(), Right(1) { std::puts("Both()"); }
    Both(int) : Both() { std::puts("Both(int)"); }
};
struct Heir : Plain {
    using Plain::Plain;
    T extra;
};
struct Old {
    T part;
    ~Old() {}
};
struct Mixed {
    const T fixed;
    T loose;
};
struct Forgetful : Plain {
    T part;
    Forgetful() { std::puts("Forgetful()"); }
    Forgetful(const Forgetful&) { std::puts("Forgetful(const Forgetful&)"); }
};

void take(T) {}
void look(T&&) {}
T named() {
    STEP; T local(1);
    STEP; return local;
}
T spoiled() {
    STEP; T local(1);
    STEP; return std::move(local);
}
T passed(T parameter) {
    STEP; return parameter;
}
T referred(const T& reference) {
    STEP; return reference;
}
void forwarded(T&& reference) {
    STEP; T copy(reference);
}

int main() {
    STEP; T a;
    STEP; T b('c');
    STEP; T c = 'c';
    STEP; T d = T(1.5);
    STEP; const T e = a;
    STEP; T f(std::move(a));
    STEP; T g(std::move(e));
    STEP; T h[3];
    STEP; take(a);
    STEP; take(T(1));
    STEP; look(std::move(a));
    STEP; a = b;
    STEP; a = std::move(b);
    STEP; a = std::move(e);
    STEP; T i = named();
    STEP; T j = spoiled();
    STEP; passed(a);
    referred(a);
    forwarded(std::move(a));
    STEP; Left k;
    STEP; Right l;
    STEP; Both m;
    STEP; Both n(1);
    STEP; Heir o(1);
    STEP; Old p;
    STEP; Old q = std::move(p);
    STEP; q = std::move(p);
    STEP; Mixed r;
    STEP; Mixed s = std::move(r);
    STEP; Forgetful t;
    STEP; Forgetful u = t;
}
