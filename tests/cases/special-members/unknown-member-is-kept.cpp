// lower: --rules special-members
struct Session {
    Connection connection;
};

struct Counter {
    int count = 0;
    void report() { log(count); missing(); }
};
