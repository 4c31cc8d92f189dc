// lower: --rules conversion
std::vector<int> v{1, 2};
char c = 'a';
for (int i = 0; i < v.size(); ++i) std::cout << v[i] + c;
float f = 0.1;
int whole = f * 2;
bool same = c == 'b', set = whole;
unsigned none = 0;
