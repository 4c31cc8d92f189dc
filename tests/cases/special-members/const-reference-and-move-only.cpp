// lower: --rules special-members
struct Entry {
    const int key;
};

struct Alias {
    int& target;
};

struct Owner {
    std::string name;
    std::unique_ptr<int> owned;
};
