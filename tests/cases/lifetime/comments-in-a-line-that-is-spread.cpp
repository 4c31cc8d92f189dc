// lower: --rules order+lifetime --std c++17
struct T { ~T(); };
int count(int n) { T kept; int m = n++; kept = T(); return m; }
