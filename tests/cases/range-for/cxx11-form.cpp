// lower: --std c++11
std::vector<int> v{1, 2};
for (int& x : v) x *= 2;
