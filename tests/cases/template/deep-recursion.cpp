// lower: --rules template --std c++17
template <int N>
constexpr int sum_to() {
    if constexpr (N == 0) return 0;
    else return N + sum_to<N - 1>();
}

int main() { return sum_to<100>() - 5050; }
