// lower: --rules lambda+template+conversion+operator --std c++17
struct Log { void operator<<(double) {} };
void use(Log& log) {
    auto show = [&log](auto a, auto b) { log << a + b; };
    show(1.5, 2);
}
