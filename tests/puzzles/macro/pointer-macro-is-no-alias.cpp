// std: c++17
// shows: Only first is a pointer, because the star of TEXT binds to one declarator.
// says: goes with `first` and not with `second`
#define TEXT char*

int main() {
    TEXT first, second;
    return sizeof first == sizeof second;
}
