// lower: --rules sugar+special-members+lifetime
std::string prefix = "> ";
auto quote = [prefix](const std::string& line) { return prefix + line; };
for (std::string part : std::vector<std::string>{"bolt", "nut"}) {
    if (std::string line = quote(part); line.size() > 5) std::cout << line;
}
