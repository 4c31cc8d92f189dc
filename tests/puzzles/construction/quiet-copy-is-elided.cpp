// std: c++17
// shows: The copy constructor, which would count a generation, never runs.
// says: this elision is guaranteed
#include <cstdio>

struct Cell {
    int generation = 0;
    Cell() {}
    Cell(const Cell& parent) : generation(parent.generation + 1) {}
};

int main() {
    Cell cell = Cell(Cell());
    std::printf("%d\n", cell.generation);
}
