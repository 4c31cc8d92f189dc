// lower: --rules template --std c++17
#include <cstdio>
#include <vector>

template <class T>
int sizes(const T& seen, T copy) {
    T a = copy, b = seen;
    const T fixed = T(a);
    return sizeof(b) + sizeof(fixed);
}

template <class F>
int call(F f, F* none = nullptr) { return f(1) + (none == nullptr); }
int next(int n) { return n + 1; }

struct Node { int weight = 2; };

template <class T>
struct List {
    struct Node { T value; };
    Node head;
};

enum class Mode { off, slow = 4, fast };
template <Mode M, bool B, char C, int I, unsigned U, auto A>
void constants() { std::printf("%d %d %c %d %u %zu\n", static_cast<int>(M), B, C, 1 -I, U - 2, sizeof(A)); }

int main() {
    char letter = 'a';
    std::printf("%d %d %d\n", sizes(&letter, &letter), sizes(1U, 2U), call(next));
    List<Node> list;
    std::printf("%d\n", list.head.value.weight);
    constants<Mode::fast, true, 'x', -3, 1, 2L>();
}
