// lower: --rules operator 
std::string greeting = "Hello, ";
greeting += user.name;
greeting += '!';
if (verbose) std::cout << greeting << '\n';
