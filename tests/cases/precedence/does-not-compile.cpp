// lower: --rules precedence 
std::map<int, int> squares{{2, 4}};
auto it = squares.begin();
int key = *it.first;
