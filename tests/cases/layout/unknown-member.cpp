// lower: --rules layout
struct Order {
    Customer buyer;
    int count;
};

struct Line {
    char mark;
    int amount;
    void print() { show(amount); }
};
