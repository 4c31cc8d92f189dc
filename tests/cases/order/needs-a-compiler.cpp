// lower: --rules order --no-clang
int sum = n++ + n;
