// lower: --rules special-members
class Buffer {
    std::vector<char> bytes;

public:
    explicit Buffer(std::size_t size) : bytes(size) {}
    ~Buffer() { std::puts("freed"); }
};
