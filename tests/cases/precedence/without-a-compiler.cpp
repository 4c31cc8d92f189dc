// lower: --rules precedence --no-clang
int key = *it.first;
int unsure = (a) - b / c * d;
bool test = is<int>(x) == y;
