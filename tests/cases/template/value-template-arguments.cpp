// lower: --rules template --std c++20 --since-clang=18
struct Span { int from, to; };
template <double D> double same() { return D; }
template <Span S> int length() { return S.to - S.from; }
int main() { return (same<0.1234567891>() > 1) + length<Span{3, 8}>() - length<Span{0, 5}>(); }
