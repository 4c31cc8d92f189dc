// lower: --rules declaration --compile-fail
struct Basket {
    void add(int);
};

Basket basket();
basket.add(3);
