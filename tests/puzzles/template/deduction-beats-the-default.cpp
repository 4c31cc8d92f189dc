// std: c++11
// shows: A default template argument is used only when nothing is deduced.
// says: T = int, not the default
// says: T = double by default
template <class T = double> T third(T whole) { return whole / 3; }
int main() {
    third(8);
    third({});
}
