// lower: --rules arrow 
#include <cstdio>
#include <memory>

struct Node {
    int value;
    Node* next;
    int get() const { return this->value + value; }
};
template <class T> int always(T* p) { return p->value; }
template <class P> int sometimes(const P& p) { return p->value; }

int main() {
    Node nodes[2] = {{1, nodes + 1}, {2, nullptr}};
    Node* p = nodes;
    auto owner = std::make_unique<Node>(Node{3, p});
    int Node::*field = &Node::value;
    std::printf("%d %d %d\n", nodes->next->get(), owner->next->value, p->*field);
    std::printf("%d %d %d\n", always(p), sometimes(p), sometimes(owner));
    return p++->value - 1;
}
