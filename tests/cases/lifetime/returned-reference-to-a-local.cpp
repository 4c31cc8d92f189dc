// lower: --rules lifetime --std c++17
#include <string>
const std::string& name() {
    std::string s = "gone";
    return s;
}
int main() { name(); }
