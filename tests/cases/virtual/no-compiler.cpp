// lower: --rules virtual --no-clang
struct Shape {
    virtual void draw();
};
