// lower: --rules explain --std c++17
int* address() {
    int x = 1;
    return &x;
}
const int& twice(int n) {
    return 2 * n;
}
std::function<int()> counter(int c) {
    auto read = [&c] { return c; };
    return read;
}
int& front() {
    std::vector<int> v(1);
    return v[0];
}

std::function<int()> copied(int c) { return [c] { return c; }; }
int& callers(std::vector<int>& v) { return v[0]; }
int* kept() { static int x; return &x; }
int read() { int x = 1; int* p = &x; return *p; }
int* handed_on(std::unique_ptr<int>& store) {
    auto made = std::make_unique<int>();
    int* raw = made.get();
    store.swap(made);
    return raw;
}
