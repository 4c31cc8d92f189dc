// lower: --std c++14
struct AtZero {};
bool operator!=(const char* at, AtZero) { return *at != 0; }
struct Letters { const char* begin() const; AtZero end() const; };
for (char c : Letters{}) (void)c;
