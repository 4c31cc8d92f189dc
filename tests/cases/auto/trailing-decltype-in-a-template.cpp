// lower: --rules auto --std c++14
template <class A, class B> auto times(A a, B b) -> decltype(a * b) { return a * b; }
template <class A> decltype(auto) same(A a) { return a; }
double area = times(3, 0.5) + same(1);
