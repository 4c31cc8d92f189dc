// lower: --rules special-members --no-clang
struct Point { int x, y; };
