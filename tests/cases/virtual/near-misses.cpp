// lower: --rules explain --std c++17
#include <exception>
#include <string>

struct Node {
    virtual void set(int) {}
    virtual bool equals(const Node&) const { return false; }
    virtual void name(const std::string&) {}
    virtual void visit(long) {}
    virtual void put(int) {}
};

using Text = std::string;

struct Leaf : Node {
    void set(long) {}
    bool equals(const Leaf&) const { return true; }
    void name(const Text&) {}
    template <class T> void visit(T) {}
    using Node::put;
    void put(double) {}
};

struct Failure : std::exception {
    const char* what() noexcept { return "failure"; }
};

int main() {}
