// lower: --rules sugar --std c++17
using Name = string;
vector<Name> names{"a"};
for (auto& name : names) cout << name;
