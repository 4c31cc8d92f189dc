// lower: --rules special-members --std c++11
class List {
    struct Node {
        std::unique_ptr<Node> next;
    };
    List(const List&);
};

void work() {
    struct Guard { std::mutex& lock; };
}
