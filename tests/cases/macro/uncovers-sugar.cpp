// lower: --std c++17
#include <cstdio>
#include <utility>

#define LIMIT 3
#define CALL(f) f()
#define SHOW(e) std::printf("%s = %d\n", #e, e)
#define EACH(x, range) for (auto x : range)
#define UNPACK(a, b, pair) auto [a, b] = pair
#define IF_POSITIVE(name, value) if (int name = value; name > 0)

int main() {
    int values[LIMIT] = {1, 2, 3};
    EACH(value, values) {
        SHOW([value] { return value * 2; }());
    }
    UNPACK(low, high, std::make_pair(1, LIMIT));
    IF_POSITIVE(gap, high - low) SHOW(gap);
    return CALL([] { return 0; });
}
