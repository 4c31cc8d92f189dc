// lower: --std c++23
struct Bag { std::vector<int> all; const std::vector<int>& items() const { return all; } };
Bag load();
const Bag& pick(const Bag& a, const Bag& b);
for (int x : load().items()) (void)x;
for (int x : pick(load(), load()).all) (void)x;
for (int x : load().all) (void)x;
