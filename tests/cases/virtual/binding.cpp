// lower: --rules virtual --std c++17
struct Shape {
    virtual ~Shape() {}
    virtual int sides() const { return 0; }
    virtual void scale(int by = 2) {}
    virtual bool operator==(const Shape&) const { return false; }
    int id() const { return 1; }
};

struct Square : Shape {
    ~Square() {}
    int sides() const { return 4 + Shape::sides(); }
    void scale(int by = 3) final {}
    bool operator==(const Shape&) const override { return true; }
    int id() const { return 2; }
};

class Tile final : public Square {
    int sides() const override { return 5; }
};

int by_value(Shape copy) { return copy.sides(); }

int main() {
    Square square;
    Tile tile;
    Shape* shape = &square;
    shape->sides();
    shape->Shape::sides();
    shape->scale();
    shape->id();
    *shape == tile;
    square.sides();
    square.scale();
    by_value(square);
    shape = &tile;
    shape->sides();
    Square& middle = tile;
    middle.sides();
    auto member = &Shape::sides;
    (shape->*member)();
    Shape* all[] = {&square, &tile};
    for (Shape* each : all) each->sides();
}
