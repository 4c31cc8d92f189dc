// lower: --rules layout --std c++20
struct Empty {};

class Reading {
    char unit;
    double value;
    bool valid;
};

struct Flags {
    unsigned ready : 1;
    unsigned mode : 3;
    unsigned : 2;
    unsigned count : 7;
    char tag;
};

union Number {
    char bytes[10];
    int whole;
    struct {
        short low;
        int high;
    } halves;
};

struct Token {
    enum Kind : char { word, number } kind;
    union {
        const char* text;
        int value;
    };
    const int& limit;
    [[no_unique_address]] Empty policy;
};

struct alignas(32) Frame {
    char header;
    int samples[1000];
};

#pragma pack(push, 1)
struct Wire { char type; int length; char end; };
#pragma pack(pop)

typedef struct {
    char x;
    short y;
} Point;
