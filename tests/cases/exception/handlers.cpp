// lower: --rules exception --std c++17
#include <cstdio>
#include <stdexcept>
#include <string>

struct Base { virtual ~Base() = default; };
struct Derived : Base {};
class Hidden : std::exception {};
using Code = int;

void raise(const Base& error) { throw error; }

int main() {
    try { throw 'x'; }
    catch (const Code&) {}
    catch (...) {}

    try { throw "text"; }
    catch (const std::string&) {}
    catch (const char*) {}

    try { raise(Derived{}); }
    catch (Derived&) {}
    catch (Base&) {}

    try { throw Hidden{}; }
    catch (const std::exception&) {}
    catch (...) {}

    try { throw std::out_of_range("index"); }
    catch (const std::runtime_error&) {}
    catch (std::logic_error error) { std::puts(error.what()); }

    try {
        try { throw Derived{}; }
        catch (Base& error) {
            if (std::puts("again") > 0) throw;
            throw error;
        }
        catch (...) {}
    }
    catch (Derived&) {}
    catch (Base&) {}
}
