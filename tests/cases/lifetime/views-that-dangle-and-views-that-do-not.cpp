// lower: --rules lifetime
std::string_view trimmed(const std::string& text);

std::string_view greeting() {
    std::string text = "hello";
    return text;
}

std::string_view same(const std::string& text) { return text; }

void views(const std::string& name, std::map<std::string, int>& ages) {
    const char* path = (name + ".txt").c_str();
    std::string_view maybe = trimmed(name + " ");
    const std::string& longer = std::max(name + "a", name + "b");
    std::vector<std::string_view> words;
    words.push_back(name + "!");
    maybe = name.substr(1);

    std::pair<std::string, std::string_view> owns{std::string("a"), "literal"};
    std::pair<std::string_view, std::size_t> counts{"literal", std::string("abc").size()};
    int& age = ages["Ada"];
}
