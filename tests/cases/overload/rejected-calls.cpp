// lower: --rules overload --std c++17
void scale(int);
void scale(double) = delete;
void shift(long);
void shift(double);
void place(int, double);
void place(double, int);

class Safe {
    void open(int);
public:
    void open(double);
};

void use(Safe safe) {
    scale(1.5f);
    shift(1);
    place(1, 1);
    safe.open(1);
}
