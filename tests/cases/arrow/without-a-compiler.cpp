// lower: --rules arrow --no-clang
auto size(Node* head, std::unique_ptr<Node> tail) -> int {
    return head->size + tail->size + other->size;
}
