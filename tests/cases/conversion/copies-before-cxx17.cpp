// lower: --rules conversion --std c++14
std::string echo(std::string text) { return text; }
std::string name = "Ada";
echo(name);
