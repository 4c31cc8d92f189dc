// lower: --rules operator --std c++17
#include <cstdio>
#include <map>
#include <string>
#include <string_view>

struct Person {
    std::string name;
    Person(std::string given = "nobody") : name(given) { std::puts(name.c_str()); }
};
struct Label {
    std::string_view text;
    Label& operator=(std::string_view view) { std::printf("%c\n", view[0]); return *this; }
};
std::string word(const char* text) { std::puts(text); return text; }

int main() {
    std::map<int, Person> people;
    std::map<std::string, std::string> words;
    std::map<std::string, Label> labels;
    people[1] = Person("Ada");
    words["a"] = words["b"];
    if (people.size() == 1) words[word("key")] += word("value");
    labels[word("label")] = std::string_view(word("a temporary that the view refers to"));
}
