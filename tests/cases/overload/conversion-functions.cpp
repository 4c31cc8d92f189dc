// lower: --rules overload --std c++17
struct Span {
    operator int() const;
    operator float() const;
};
struct Handle {
    explicit operator bool() const;
    operator int() const;
};
struct Gauge {
    operator int();
    operator double() const;
};
struct Anything {
    template <class T> operator T() const;
};

void use(Span span, Handle handle, Gauge gauge, Anything anything) {
    double length = span;
    bool is_open = handle;
    double level = gauge;
    long number = anything;
}
