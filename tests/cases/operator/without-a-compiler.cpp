// lower: --rules operator --no-clang
std::cout << a + b;
