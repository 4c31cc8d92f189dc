// std: c++14
// shows: The default of an omitted member sees the members that the list gives.
// says: sees the `side` that the list gives
struct Square { int side = 2; int area = side * side; };
int main() {
    Square tile{5};
    return tile.area;
}
