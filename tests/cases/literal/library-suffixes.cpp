// lower: --rules literal 
#include <chrono>
#include <cstdio>
#include <map>
#include <string>
#include <string_view>

using namespace std::literals;

struct Name { char text[4]; constexpr Name(const char (&s)[4]) : text{s[0], s[1], s[2], 0} {} };
template <Name name> constexpr char operator""_initial() { return name.text[0]; }

int main() {
    std::map<std::string, int> ages = {
        {"Ada"s, 36},
        {"Alan", 41},
    };
    auto pause = 1'500ms + 1.5s;
    for (int n : {1, 2}) std::printf("%d %c\n", n, "Ada"_initial);
    std::printf("%zu %zu %g\n", ages.size(), R"(a"b)"sv.size() + L"wide"s.size(), double(pause.count()));
}
