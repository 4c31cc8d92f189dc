// lower: --compile-fail --std c++17
char* name = "guest";
