// lower: --rules lambda+template+special-members --std c++17
template <class T> T scale(T x) {
    int k = 2;
    auto f = [k](T v) { return v * k; };
    return f(x);
}
int main() { return scale(0); }
