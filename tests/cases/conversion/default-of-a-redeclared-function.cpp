// lower: --rules conversion+default-argument --std c++17
struct Name { Name(const char*) {} };
void greet(const Name& name = "you", long times = 2.5);
void use() { greet(); }
void greet(const Name&, long) {}
