// std: c++11
// shows: The subscript is a part of the operand of `sizeof`.
// says: it measures `(letters)[0]`
int main() {
    char letters[10] = {};
    return sizeof(letters)[0];
}
