// lower: --std c++17 --rules sugar
int step = 1;
auto f = [result = game.move(step)] { return result; };
