// lower: --rules lifetime --std c++17
struct Lock { ~Lock(); };
struct Door {
    Door(int) { throw 1; }
    Door(bool stuck) { if (!stuck) return; throw 2; }
    Door() : Door(1) {}
    ~Door();
};
void fail(const Lock&) { throw 3; }

void never_built() {
    Lock lock;
    Door door;
}
void perhaps_built() {
    Door door(false);
}
void never_returns() {
    Lock outer;
    try {
        Lock inner;
        fail(Lock());
    } catch (int) {
    }
}
