// Instantiates, once for all examples, what most of them use. No program may specialize these for itself.
namespace __desugar_warm_up {
template <class T> void sequence(T value) {
    std::vector<T> items{value}, copy(items);
    items.push_back(value);
    for (auto& item : items) std::cout << item;
    for (auto& item : static_cast<const std::vector<T>&>(copy)) std::cout << item;
    std::sort(items.begin(), items.end());
}
template <class Map> void mapping() {
    Map counts{{"", 0}};
    if (counts.find("") != counts.end()) counts[""]++;
    for (auto& entry : counts) std::cout << entry.first;
}
inline void everything() {
    sequence(0);
    sequence(0.0);
    sequence(std::string());
    mapping<std::map<std::string, int>>();
    mapping<std::unordered_map<std::string, int>>();
    std::set<int> keys{0};
    keys.insert(1);
    std::unique_ptr<int> owner(new int), next(std::move(owner));
}
}
