// lower: --rules structured-binding
std::map<int, char> m;
for (const auto& [k, v] : m) std::cout << k << v;
if (auto [it, added] = m.emplace(1, 'a'); added) std::cout << it->second;
for (auto [i, j] = std::pair(0, 3); i < j; ++i) std::cout << i;
