// lower: --rules explain
#include <algorithm>

int main() {
    int marks[] = {3, 8};
    int limit = 5;
    auto passes = [&limit](int mark) { return mark > limit; };
    return std::find_if(marks, marks + 2, passes) == marks;
}
