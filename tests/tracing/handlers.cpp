#include <cstdio>
#include <stdexcept>
#include <string>

#define STEP std::printf("%d\n", __LINE__)

enum Colour { Red };
struct Base {};
struct Derived : Base {};
struct Other : Base {};
struct Hidden : private Base {};
struct Twice : Derived, Other {};
struct Upper : virtual Base {};
struct Lower : private virtual Base {};
struct Shared : Lower, Upper {};
struct Failure : std::domain_error {
    Failure() : std::domain_error("") {}
};

Derived derived;
const Derived fixed{};
Base& base = derived;
int number;

void numbers(int which) {
    if (which == 0) { STEP; throw 'c'; }
    if (which == 1) { STEP; throw 1L; }
    if (which == 2) { STEP; throw 1; }
    if (which == 3) { STEP; throw 1.5f; }
    if (which == 4) { STEP; throw Red; }
    if (which == 5) { STEP; throw true; }
}

void pointers(int which) {
    if (which == 0) { STEP; throw "text"; }
    if (which == 1) { STEP; throw nullptr; }
    if (which == 2) { STEP; throw &derived; }
    if (which == 3) { STEP; throw &fixed; }
    if (which == 4) { STEP; throw &number; }
}

void classes(int which) {
    if (which == 0) { STEP; throw Derived(); }
    if (which == 1) { STEP; throw Hidden(); }
    if (which == 2) { STEP; throw Twice(); }
    if (which == 3) { STEP; throw Shared(); }
    if (which == 4) { STEP; throw base; }
}

void library(int which) {
    if (which == 0) { STEP; throw std::out_of_range(""); }
    if (which == 1) { STEP; throw std::overflow_error(""); }
    if (which == 2) { STEP; throw Failure(); }
    if (which == 3) { STEP; throw std::bad_alloc(); }
    if (which == 4) { STEP; throw std::string(); }
}

void again(int which) {
    try {
        throw Derived();
    } catch (Base& caught) {
        if (which == 0) { STEP; throw; }
        if (which == 1) { STEP; throw caught; }
    } catch (...) {
    }
}

int main() {
    for (int which = 0; which < 6; ++which) {
        try { numbers(which); }
        catch (int) { std::puts("catch (int)"); }
        catch (double) { std::puts("catch (double)"); }
        catch (const long&) { std::puts("catch (const long&)"); }
        catch (Colour) { std::puts("catch (Colour)"); }
        catch (...) { std::puts("catch (...)"); }
        try { pointers(which); }
        catch (char*) { std::puts("catch (char*)"); }
        catch (const char*) { std::puts("catch (const char*)"); }
        catch (Base*) { std::puts("catch (Base*)"); }
        catch (const Base*) { std::puts("catch (const Base*)"); }
        catch (void*) { std::puts("catch (void*)"); }
        try { classes(which); }
        catch (Derived&) { std::puts("catch (Derived&)"); }
        catch (const Base&) { std::puts("catch (const Base&)"); }
        catch (...) { std::puts("catch (...)"); }
        try { library(which); }
        catch (const std::logic_error&) { std::puts("catch (const std::logic_error&)"); }
        catch (const std::runtime_error&) { std::puts("catch (const std::runtime_error&)"); }
        catch (const std::exception&) { std::puts("catch (const std::exception&)"); }
        catch (const std::string&) { std::puts("catch (const std::string&)"); }
        try { again(which); }
        catch (Derived&) { std::puts("catch (Derived&)"); }
        catch (Base&) { std::puts("catch (Base&)"); }
    }
}
