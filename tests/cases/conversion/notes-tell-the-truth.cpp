// lower: --rules conversion
#include <cstdio>
#include <iostream>

enum Big : long long { huge = 1LL << 40 };
struct Flags {
    unsigned level : 3;
};

int main() {
    Flags flags{1};
    unsigned short small = 2;
    int cut = huge;
    int below = flags.level - 2;
    unsigned wide = small;
    std::size_t last = cut - 1;
    int items[4] = {};
    int count = sizeof(items) / sizeof(items[0]);
    int* heap = new int[count];
    delete[] heap;
    std::printf("%d\n", count > 1);
    std::cout << cut << below << wide << last << '\n';
}
