// std: c++11
// shows: A value-initialized enumeration is 0, even if no enumerator is.
// says: 0, which is no enumerator of Gear
enum class Gear { low = 1, high = 2 };
int main() {
    Gear gear{};
    return gear == Gear::low;
}
