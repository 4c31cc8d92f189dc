struct Base { T inner = "Base"; };
struct Mixin { T inner = "Mixin"; };
struct Derived : Base, Mixin {
    T first{"first"};
    int plain = 0;
    T second{"second"};
    bool is_brief;
    Derived(bool is_brief, bool fails) : is_brief(is_brief) {
        T building("building");
        if (fails) throw 1;
    }
    ~Derived() {
        T local("local");
        if (is_brief) return;
        step();
    }
};

T named() {
    T helper("helper");
    T result("result");
    return result;
}

template <class Kind>
void generic() {
    T always("always");
    step();
}

T early("early");
T late("late");

int main() {
    delete new Derived(true, false);
    step();
    delete new Derived(false, false);
    step();
    try {
        new Derived(false, true);
    } catch (int) {
        step();
    }
    new T(named());
    generic<int>();
    generic<char>();
}
