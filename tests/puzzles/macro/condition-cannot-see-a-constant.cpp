// std: c++11
// shows: The preprocessor knows no C++ names.
// says: `level` is none, so in this `#if` it counts as 0
// says: `tracing` is none, so in this `#ifdef` it counts as not defined
constexpr int level = 3;
constexpr bool tracing = true;
int main() {
#if level > 1
    return 1;
#endif
#ifdef tracing
    return 2;
#endif
}
