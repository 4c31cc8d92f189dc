// std: c++17
// shows: apples+++pears is (apples++) + pears, and the digraphs are brackets.
// says: reads as (apples++) + pears
// says: `<:` is `[`
#include <cstdio>

int main() {
    int apples = 1, pears = 2;
    int crate<:1:> = <%apples+++pears%>;
    std::printf("%d %d\n", crate<:0:>, apples);
}
