// lower: --rules special-members --std c++17
struct Shape {
    virtual ~Shape() = default;
    virtual int corners() const = 0;
};
struct Page {
    virtual ~Page() = default;
};
