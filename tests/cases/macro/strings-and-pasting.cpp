// lower: --rules macro --std c++20
#include <climits>
#include <cstdio>

#define QUOTE(...) #__VA_ARGS__
#define TEXT(...) QUOTE(__VA_ARGS__)
#define GLUE(a, b) a##b
#define JOIN(a, b) GLUE(a, b)
#define UNIQUE(stem) JOIN(stem, __COUNTER__)
#define HERE(stem) JOIN(stem, __LINE__)
#define LOG(format, ...) std::printf(format "\n" __VA_OPT__(,) __VA_ARGS__)
#define OLD_LOG(format, ...) std::printf(format "\n", ##__VA_ARGS__)
#define SIZE 8
#define BETWEEN(x) [ x ]
#define f(a) a*g
#define g(a) f(a)

int main() {
    int UNIQUE(slot) = 1, UNIQUE(slot) = 2, HERE(line) = __COUNTER__;
    LOG("%d %d %d", slot0, slot1, line19);
    LOG("none");
    OLD_LOG("none");
    OLD_LOG("%d %d", GLUE(, 1), GLUE(1, 2));
    LOG("%s %s %s", QUOTE(SIZE), TEXT(SIZE), QUOTE(a  [ "b\n" ], '"'));
    LOG("%s %s %s", TEXT(BETWEEN()), TEXT(f(2)(9)), TEXT(NOT_DEFINED));
    std::puts(TEXT(CHAR_BIT));
}
