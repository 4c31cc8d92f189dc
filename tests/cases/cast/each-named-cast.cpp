// lower: --rules cast 
#include <cstdint>
#include <cstdio>
#include <string>

struct Base { int id = 1; };
struct Derived : Base {};
struct Hidden : private Base {};
using Text = char*;
using Fixed = const int;
template <class T, class U> T convert(U u) { return (T)u; }
template <class T> long widen(T t) { return long(t); }

int main() {
    const double ratio = 2.5;
    Derived derived;
    const Base* base = &derived;
    Hidden hidden;
    int n = (int)ratio + int(ratio * 2) + (int)(ratio + 1);
    Fixed* fixed = &n;
    void* raw = (void*)&n;
    (void)raw;
    const long& copy = (const long&)n;
    (void)(char**)(const char* const*)&copy;
    *(int*)raw += (int&)*fixed;
    *(int*)fixed += ((Derived*)base)->id + ((Base*)&hidden)->id;
    std::printf("%d %d %s\n", n, *(unsigned char*)&ratio, (Text)"text");
    std::printf("%d %d\n", (std::uintptr_t)raw != 0, *(Text)base);
    std::printf("%zu %ld\n", std::string("a").size() + ((std::string)"bc").size(), widen('a') + widen(1.5));
    return convert<int>(0.5) + *convert<char*>(&n) - n;
}
