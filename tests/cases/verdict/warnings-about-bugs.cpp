// lower: --rules explain --std c++17
int sign(int n) {
    int unused = 0;
    if (n > 0) return 1;
}
int last() {
    int sizes[2] = {};
    return sizes[2];
}
