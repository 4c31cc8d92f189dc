// lower: --rules macro
#ifdef __cplusplus
#define TWICE(x) ((x) + (x))
#endif
int n = TWICE(2);
std::cout << TWICE(n);
