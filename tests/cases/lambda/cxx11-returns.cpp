// lower: --std c++11
#include <cstdio>
#include <map>
#include <string>
#include <vector>
template <class T> T twice(T x) { return [x] { return x + x; }(); }
int main() {
    std::map<int, std::string> m{{1, "a"}};
    auto find = [&](int k) { return m.find(k); };
    auto text = [&] { return m[1]; };
    auto literal = [] { return "abc"; };
    int n = 2;
    auto address = [&n] { return &n; };
    std::printf("%d %s %s %d %d\n", find(1)->first, text().c_str(), literal(), *address(), twice(2));
}
