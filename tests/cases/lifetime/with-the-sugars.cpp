// lower: --rules sugar+special-members+lifetime
std::string prefix = "> ";
auto quote = [prefix](const std::string& line) { return prefix + line; };
for (auto [key, count] : std::map<std::string, int>{{"bolt", 4}}) {
    if (std::string line = quote(key); count > 1) std::cout << line;
}
