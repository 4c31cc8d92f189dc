// lower: --rules declaration --std c++17
typedef int* Pointer;
typedef int Row[4];
using Reference = int&;

int measure(int values[]) { return sizeof(values); }
void clear(Row row) { row[0] = 0; }
void apply(int step(int)) {}
void tick(int);
void tick(const int count) {}

int value;
const Pointer fixed = &value;
const Reference alias = value;
Reference&& collapsed = value;
constexpr int* address = &value;

template <class T> void reset(const T target) {
    *target = 0;
}
void use() { reset(&value); }
