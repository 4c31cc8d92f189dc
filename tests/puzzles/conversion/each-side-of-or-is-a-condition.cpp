// std: c++17
// shows: day == 6 || 7 is always true, because 7 is.
// says: 7 by itself is true
#include <cstdio>

int main(int day, char**) {
    std::puts(day == 6 || 7 ? "weekend" : "weekday");
}
