// lower: --std c++20 --rules sugar
template <class Tag = decltype([] { return 0; })>
int unique(Tag tag = {}) { return tag(); }
int main() { return unique(); }
