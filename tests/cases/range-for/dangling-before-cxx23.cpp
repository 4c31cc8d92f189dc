struct Bag { std::vector<int> all; const std::vector<int>& items() const { return all; } };
Bag load();
for (int x : load().items()) (void)x;
