// lower: --rules auto --since-clang=16
std::vector<int> v{1, 2};
auto n = v.size();
auto last = v.rbegin();
auto& first = v.front();
std::unordered_map<int, std::string> names;
auto added = names.emplace(1, "a");
std::vector<bool> bits(3);
auto bit = bits[0];
auto now = std::chrono::steady_clock::now();
auto bound = std::bind(std::plus<int>(), 1, 2);
auto scale = [](int a) { return a * 1.5; };
std::mutex mutex;
std::lock_guard lock(mutex);
auto maybe = std::optional(3);
