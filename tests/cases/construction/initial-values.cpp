// lower: --rules construction --std c++17
#include <cstdio>
#include <new>

struct Plain { int x; };
struct Empty { int x; Empty() {} };
struct Early { int x; Early() = default; private: int y; };
struct Late { int x; Late(); };
Late::Late() = default;
struct Sealed { int x; Sealed() = delete; };
struct Order { int id; int count = 1; const char* note; Empty rest; };
union Number { int whole; float real; };
struct Pooled {
    Pooled() {}
    static void* operator new(std::size_t size) { return ::operator new(size); }
    static void operator delete(void* memory) { ::operator delete(memory); }
};

int main() {
    Plain a;
    Plain b{};
    Plain c = Plain();
    Empty d{};
    Early e{};
    Late f{};
    Sealed g{};
    Order h{7};
    Number i{1};
    int j[4] = {5};
    int k[2][2] = {1, 2, 3};
    int* l = new int;
    int* m = new int();
    Pooled* n = new Pooled;
    delete n;
    new (&a) Plain();
    delete l;
    delete m;
}
