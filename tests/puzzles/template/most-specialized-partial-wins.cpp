// std: c++17
// shows: Kind<const int*> uses Kind<const T*>, and Kind<int* const> the primary template.
// says: uses Kind<const T*>
// says: uses the primary template
#include <cstdio>

template <class T> struct Kind { static constexpr char letter = 'v'; };
template <class T> struct Kind<T*> { static constexpr char letter = 'p'; };
template <class T> struct Kind<const T*> { static constexpr char letter = 'c'; };

int main() {
    std::printf("%c\n", Kind<const int*>::letter);
    std::printf("%c\n", Kind<int* const>::letter);
}
