// lower: --rules lifetime --std c++17
struct T {
    T(int = 0) {}
    ~T() { std::puts("~T"); }
    const T& self() const { return *this; }
    int v = 0;
};
struct D : T { T m; ~D(); };
struct Node { std::shared_ptr<Node> other; };

void heap(std::mutex& mu) {
    T* a = new T[2];
    delete a;
    D* d = new D;
    delete d;
    delete d;
    T* leak = new T;
    leak->v = 1;
    T* arr = new T[3];
    delete[] arr;
    T(5);
    std::lock_guard<std::mutex>{mu};
    auto u = std::make_unique<T>();
    u = std::make_unique<T>();
    u.release();
    auto w = std::move(u);
    u->v = 1;
    std::string s = "a";
    std::string s2 = std::move(s);
    std::puts(s.c_str());
    T twice;
    twice.~T();
}

void cycle() {
    auto a = std::make_shared<Node>();
    auto b = std::make_shared<Node>();
    a->other = b;
    b->other = a;
}
