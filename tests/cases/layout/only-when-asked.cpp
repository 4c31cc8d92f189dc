// lower: --rules explain --std c++17
#include <cstddef>
#include <cstdio>
#include <cstdlib>

struct Node {
    char key;
    Node* next;
};

struct Record {
    char kind;
    int length;
};

struct Nothing {
    void act() {}
};

struct Shape {
    virtual void draw() {}
    virtual void hide() {}
    int id;
};

int main() {
    std::free(std::malloc(sizeof(Node)));
    std::printf("%zu %zu %zu\n", offsetof(Record, length), sizeof(Nothing), sizeof(Shape));
}
