// lower: --rules lifetime
std::pair<std::string_view, std::string_view> p{std::string("a"), std::string("b")};
std::pair<std::string_view, std::string_view> q = std::make_pair(std::string("a"), std::string("b"));

std::string from = "Oslo", to = "Bergen";
std::map<std::pair<std::string_view, std::string_view>, int> distance;
distance[std::pair(from, to)] = 463;
distance[std::pair(std::string_view(from), std::string_view(to))] = 463;
