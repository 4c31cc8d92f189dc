// lower: --rules default-argument --std c++23 --since-clang=18
struct Meter { int step(this Meter self, int by = 5) { return by; } };
int main() { Meter meter; return meter.step() - 5; }
