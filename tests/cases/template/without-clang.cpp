// lower: --rules template --no-clang
template <class T> T square(T x) { return x * x; }
int nine = square(3);
