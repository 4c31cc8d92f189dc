// lower: --rules special-members
struct Complete {
    Complete() = default;
    Complete(const Complete&) = delete;
    Complete(Complete&&) noexcept;
    Complete& operator=(const Complete&) = delete;
    Complete& operator=(Complete&&) noexcept;
    ~Complete();
};

struct Less { bool operator()(int a, int b) const { return a < b; } };
