// lower: --rules lifetime
#include <cstdio>
#include <string>

#define REQUIRE(condition) if (!(condition)) return 1
#define TWICE(text) std::puts((text).c_str()); std::puts("again")
#define SHOW(code) std::puts(#code); code

int main() {
    std::string name = "macro";
    REQUIRE(!name.empty());
    if (name.empty()) TWICE(name + "!");
    SHOW([] { std::string quoted; }());
}
