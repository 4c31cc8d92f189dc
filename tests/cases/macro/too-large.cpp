// lower: --rules macro --no-clang
#define TEN(x) x x x x x x x x x x
int many = 0 TEN(TEN(TEN(TEN(TEN(TEN(+1))))));
int few = 0 TEN(+1);
