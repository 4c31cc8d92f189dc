// lower: --rules lifetime --no-clang
std::string name = "report";
