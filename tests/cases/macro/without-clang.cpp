// lower: --rules macro --no-clang
#ifndef SIZE
#define SIZE 4
#endif
#if __cplusplus > 201703L
#define ERA 20
#else
#define ERA 17
#endif
#define PAIR(a, b) a, b
int values[SIZE] = {ERA, PAIR(1)};
