// lower: --rules construction --std c++17
struct Tag {};
struct Point { int x, y; };
Tag tag() { return {}; }
Point corner() { return {1, 2}; }
