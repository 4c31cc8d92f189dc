// std: c++11
// shows: `|` on enumerators gives an `int`, which selects the overload.
// says: `bold | italic` has type `int`
enum Style { bold = 1, italic = 2 };
int apply(Style) { return 1; }
int apply(int) { return 2; }
int main() { return apply(bold | italic); }
