// std: c++17
// shows: QUOTE gives "LIMIT", and TEXT gives "8".
// says: becomes "LIMIT"
// says: becomes "8"
#include <cstdio>

#define LIMIT 8
#define QUOTE(x) #x
#define TEXT(x) QUOTE(x)

int main() {
    std::puts(QUOTE(LIMIT));
    std::puts(TEXT(LIMIT));
}
