// lower: --rules lifetime --std c++17
void outlive() {
    int* p;
    {
        int inner = 1;
        p = &inner;
    }
    std::printf("%d", *p);
    std::vector<std::function<int()>> fs;
    for (int i = 0; i < 3; ++i) fs.push_back([&] { return i; });
    fs[0]();
    std::vector<int> v{1};
    int& first = v[0];
    auto it = v.begin();
    v.push_back(2);
    std::printf("%d", first + *it);
    for (int n : v) v.push_back(n);
}

void safe(std::vector<int> v) {
    int outer = 0;
    int* p = nullptr;
    {
        int inner = 1;
        p = &inner;
        p = &outer;
    }
    *p = 2;
    for (auto it = v.begin(); it != v.end();) it = v.erase(it);
    for (int n : v) {
        v.push_back(n);
        break;
    }
}
