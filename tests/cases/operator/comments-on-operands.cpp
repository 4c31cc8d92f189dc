// lower: --rules conversion+operator --std c++17
#include <iostream>
#include <string>
#include <string_view>

std::string keep(std::string&& text) { return text; }

int main() {
    std::string name = keep("Ada");
    std::string_view view = name;
    std::cout << (view == "Ada") << (name == view) << '\n';
    std::cout << name /* first */ + /* last */ "Lovelace" << '\n';
}
