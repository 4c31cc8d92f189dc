// std: c++17
// shows: Label<bool>::print is explicitly specialized, while the rest of the class comes from the template.
// says: `Label<bool>::print` is explicitly specialized
#include <cstdio>

template <class T>
struct Label {
    void print() { std::puts("value"); }
};
template <> void Label<bool>::print() { std::puts("flag"); }

int main() {
    Label<int>{}.print();
    Label<bool>{}.print();
}
