// lower: --rules default-argument --std c++11
// A default argument must be evaluated per call, with names bound at its declaration and chosen by the static type.
#include <cstdio>

int step = 1;
int next_ticket() { static int ticket = 0; return ++ticket; }
void advance(int by = step) { std::printf("advance %d\n", by); }
void serve(int ticket = next_ticket()) { std::printf("serve %d\n", ticket); }

class Base {
    static int secret() { return 10; }
public:
    virtual void draw(int size = secret()) const { std::printf("base %d\n", size); }
};
struct Derived : Base {
    void draw(int size = 20) const override { std::printf("derived %d\n", size); }
};

int main() {
    int step = 500;
    ::step = 2;
    advance();
    advance(step);
    serve();
    serve(99);
    serve();

    Derived derived;
    const Base &base = derived;
    base.draw();
    derived.draw();
    derived.Base::draw();
}
