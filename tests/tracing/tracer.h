// Prints each destruction, and each `step()`, so that their order can be compared with the comments.
struct T {
    const char* name;
    T(const char* name) : name(name) {}
    T(const T&) : name("copy") {}
    T& operator=(const T&) { return *this; }
    ~T() { std::printf("destroyed %s\n", name); }
    explicit operator bool() const { return name[0] != '_'; }
    int size() const { return 1; }
    const int* begin() const { return numbers; }
    const int* end() const { return numbers + 2; }
    int numbers[2] = {1, 2};
};
inline void step() { std::puts("step"); }
inline T make(const char* name) { return T(name); }
inline int use(const T&, const T&) { return 1; }
inline int use(const T&) { return 1; }
