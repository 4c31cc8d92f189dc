// lower: --std c++17 --rules sugar --not-with-libc++
namespace std {
template <class T> struct tuple_size;
template <decltype(sizeof 0), class T> struct tuple_element;
}
struct Cell { int value; };
template <int> int get(Cell&& cell) { return cell.value; }
template <> struct std::tuple_size<Cell> { static const int value = 1; };
template <> struct std::tuple_element<0, Cell> { using type = int; };
int main() {
    auto [only] = Cell{0};
    return only;
}
