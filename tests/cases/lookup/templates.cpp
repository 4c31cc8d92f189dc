// lower: --rules lookup --std c++17
int limit;
typedef double Number;
void charge(double);
namespace bank { struct Card {}; }

template <class T> struct Base {
    int limit;
    typedef int Number;
};

template <class T> struct Derived : Base<T> {
    int read() {
        Number half = 0.5;
        return limit;
    }
};

template <class T> struct Box {
    Box(T);
    void clone() {
        Box other(1.5);
    }
};

template <class T> void bill(T card) {
    charge(1);
    swipe(card);
}

void charge(int);
namespace bank { void swipe(Card); }

void use() {
    Derived<int>().read();
    Box<int>(1).clone();
    bill(bank::Card());
}
