// lower: --rules range-for,auto
std::set<std::string> names{"Ada"};
for (auto& name : names) std::cout << name;
