// lower: --rules lifetime
#include <cstdlib>
#include <string>

struct Registry {
    static std::string name;
    inline static std::string title = "registry";
};
std::string Registry::name = "main";
thread_local std::string scratch;

const std::string& cached() {
    static const std::string value = std::string("a") + "b";
    return value;
}

int main() {
    std::string local = cached();
    std::exit(0);
}
