// lower: --rules conversion
int a = 2000000000, b = 2000000000;
long long sum = a + b;
double ratio = a / b;
