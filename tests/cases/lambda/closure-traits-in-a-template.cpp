// lower: --std c++20 --rules lambda
#include <cstdio>
#include <type_traits>
template <class F> void probe(F) { std::printf("%d%d\n", std::is_aggregate_v<F>, std::is_default_constructible_v<F>); }
int main() {
    const int k = 3;
    probe([] { return 1; });
    probe([=] { return k; });
}
