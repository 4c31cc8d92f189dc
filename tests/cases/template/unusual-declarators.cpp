// lower: --rules template+auto --std c++20
#define API inline
struct C { int m; int f(int) { return 1; } };
template <class R, class K> int a(R (K::*)(int)) { return 1; }
template <class T> API T b(T x) { return x; }
template <class T> T (*c(T))(int) { return nullptr; }
template <class T, int N> T (&d(T (&x)[N]))[N] { return x; }
auto g(int C::*) { return 1; }

int main() {
    int row[2];
    a(&C::f);
    b(1);
    c(1);
    d(row);
}
