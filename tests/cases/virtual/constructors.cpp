// lower: --rules explain --std c++17
struct Widget {
    Widget() { prepare(); }
    virtual ~Widget() { close(); }
    void prepare() { open(); }
    virtual void open() {}
    virtual void close() {}
};

struct Dialog : Widget {
    void open() override {}
    void close() override {}
};

struct Job {
    Job() { start(); }
    void start() { run(); }
    virtual void run() = 0;
};

int main() {
    Dialog dialog;
}
