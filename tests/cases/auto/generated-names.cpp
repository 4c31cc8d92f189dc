// lower: --rules sugar,auto
int rate = 2, sum = 0;
auto add = [rate, &sum](int n) { sum += n * rate; };
std::map<std::string, int> stock{{"bolt", 4}};
for (const auto& [part, count] : stock) {
    std::cout << part;  // name first
    add(count);
}
