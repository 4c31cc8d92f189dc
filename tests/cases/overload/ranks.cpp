// lower: --rules overload --std c++17
#include <cstddef>
#include <string>

struct Shape {};
struct Polygon : Shape {};
struct Square : Polygon {};
struct Metres { Metres(int); };
enum Colour { red };
enum Small : char { tiny };

void report(int);
void report(unsigned);
void report(double);
void set(bool);
void set(const std::string&);
void find(int);
void find(char*);
void draw(Shape&);
void draw(Polygon&);
void keep(void*);
void keep(bool);
void keep(const Shape*);
void walk(Metres);
void walk(long);
void last(Metres);
void last(...);
void code(int);
void code(char);
void byte(char);
void byte(signed char);

void use(short level, Square square, Shape& any, int count) {
    report(level);
    report(1.5f);
    report(2u);
    set("dark");
    find(0);
    find(nullptr);
    draw(square);
    draw(any);
    keep(&square);
    keep(&count);
    walk(3);
    last(3);
    code(red);
    code(tiny);
    byte('a');
    void (*chosen)(double) = report;
}
