// std: c++11
// shows: For an lvalue `T` is a reference, so a local `T` is an alias.
// says: The local `draft` is declared as `T`, so it is a reference too
template <class T> int doubled(T&& value) {
    T draft = value;
    return draft *= 2;
}
int main() {
    int stock = 5;
    doubled(stock);
    return stock;
}
