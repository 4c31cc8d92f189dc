// lower: --rules lambda --std c++14
int use(int calls, int total) {
    auto count = [&n = calls, &total] { return total += ++n; };
    return count();
}
