// lower: --rules operator
#include <iostream>
#include <map>
#include <string>

struct Text {
    Text() = default;
    Text(Text&&) { std::cout << "move\n"; }
    Text& operator=(Text) { return *this; }
};

int key() { return std::cout << "key\n", 1; }
Text make() { return std::cout << "make\n", Text(); }

int main() {
    std::map<int, Text> texts;
    texts[key()] = make();
    std::map<int, std::string> names{{1, "one"}};
    names.at(key()) = names.at(key());
}
