// lower: --rules exception --std c++17
#include <stdexcept>
#include <utility>
#include <vector>

struct Job {
    virtual void run() {}
};
struct Failing : Job {
    void run() override { throw 'c'; }
};
struct Risky {
    Risky() = default;
    Risky(const Risky&) {}
    Risky(Risky&&) {}
};
int code = 1;

void dispatch() { throw; }

int main() {
    Failing failing;
    Job& job = failing;
    try { job.run(); } catch (int) {} catch (char) {}

    std::vector<int> none;
    try { none.at(0); }
    catch (const std::runtime_error&) {}
    catch (const std::exception&) {}

    try { throw code; }
    catch (int& caught) { ++caught; }

    Risky risky;
    Risky next = std::move_if_noexcept(risky);
}
