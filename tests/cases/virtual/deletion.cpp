// lower: --rules virtual --std c++17
#include <memory>

struct Loose { ~Loose() {} };
struct Leaky : Loose { ~Leaky() {} };
struct Safe {
    virtual ~Safe() {}
    virtual void use() {}
};
struct Tidy : Safe {
    ~Tidy() {}
    void use() override {}
};

void dispose(Loose* unknown) { delete unknown; }

int main() {
    Loose* loose = new Leaky;
    delete loose;
    Safe* safe = new Tidy;
    delete safe;
    Safe* many = new Tidy[2];
    many[1].use();
    delete[] many;
    std::unique_ptr<Loose> owner = std::make_unique<Leaky>();
    std::shared_ptr<Loose> sharer = std::make_shared<Leaky>();
    std::unique_ptr<Safe> unique = std::make_unique<Tidy>();
    unique->use();
    std::shared_ptr<Safe> shared(new Tidy);
    shared->use();
    (*shared).use();
}
