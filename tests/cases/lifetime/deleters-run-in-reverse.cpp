// lower: --rules lifetime
#include <cstdio>
#include <memory>

int main() {
    auto close = [](const char* name) { std::printf("closing %s\n", name); };
    std::unique_ptr<const char, decltype(close)> database("database", close);
    std::unique_ptr<const char, decltype(close)> cursor("cursor", close);
    std::puts("working");
}
