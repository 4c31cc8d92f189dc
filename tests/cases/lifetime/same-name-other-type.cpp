// lower: --rules lifetime
namespace loud { struct Guard { ~Guard(); }; }
namespace quiet { struct Guard {}; }

void guards() {
    loud::Guard first;
    quiet::Guard second;
    std::vector<std::vector<int>> rows{{1, 2}};
}

template <class T>
void never_called() {
    T unknown;
}
