// lower: --rules operator --std c++20
#include <cassert>
#include <chrono>
#include <cstdio>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

struct Cursor {
    std::vector<int>::iterator at;
    bool operator==(const Cursor& other) const { return at == other.at; }
    int operator*() const { return*at; }
};
int next() { static int n = 0; return ++n; }

int main() {
    using namespace std::chrono_literals;
    std::vector<int> v{1, 2, 3};
    for (auto it = v.begin(); it != v.end(); it++) *it += v[0];
    std::map<std::string, int> ages{{"a", 1}};
    std::map<int, std::string> names;
    std::string s = "x", t;
    t = s = s + "y" + 'z';
    names[next()] = std::to_string(next());
    auto first = ages.begin();
    std::printf("%d %d %d\n", (*first).second, first->second, s < t or not (s == t));
    auto p = std::make_unique<std::string>("boxed");
    std::optional<int> maybe;
    maybe = {};
    std::function<int()> f = next;
    assert(p != nullptr && (*p)[0] == 'b');
    std::printf("%zu %d %d\n", p->size(), f(), int((10ms + 1s).count()));
    std::printf("%d %d %s\n", Cursor{v.begin()} != Cursor{v.end()}, *Cursor{v.begin()}, names[2].c_str());
}
