// lower: --rules declaration --std c++17
int value;
int& alias = value, copy = value;
int (*row)[3];
int (*steps[2])(int);
int* const fixed = nullptr;
void (*handler(int))(int);
unsigned count;
signed char small;
