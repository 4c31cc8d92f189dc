// lower: --rules lifetime
std::string name = "report";
Connection connection(name);
std::vector<int> rows = connection.query(name + "?");
if (rows.empty()) return;
std::string title = name + "!";
