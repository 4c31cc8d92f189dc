// lower: --rules conversion
#include <cstdio>
#include <memory>
#include <string>
struct Shape { Shape() = default; Shape(const Shape&) { std::puts("copy"); } };
struct Circle : Shape {};
struct Holder { explicit Holder(Shape) {} };
void draw(Shape) {}
void look(const Shape*, const std::string&) {}
Shape pass(Shape s) { return s; }
Shape make() { Shape s; return s; }
int main() {
    Circle circle;
    Shape shape = make();
    draw(circle);
    look(&circle, "name");
    Holder holder(shape);
    pass(shape);
    if (auto p = std::make_unique<int>(1)) std::printf("%d\n", p ? *p : 0);
}
