// std: c++17
// shows: The reference binds to a converted copy of each entry, and the proxy writes through.
// says: entry refers to a temporary copy
// says: with a `const` key
// says: flag is a proxy
#include <cstdio>
#include <map>
#include <vector>

struct Tracer {
    Tracer() {}
    Tracer(const Tracer&) { std::puts("copy"); }
    Tracer(Tracer&&) { std::puts("move"); }
};

int main() {
    std::map<int, Tracer> table;
    table.try_emplace(1);
    for (const std::pair<int, Tracer>& entry : table) std::printf("%d\n", entry.first);
    std::vector<bool> flags(2);
    for (auto flag : flags) flag = true;
}
