#include <memory>
#include <mutex>
#include <string>
#include <type_traits>

struct Plain { int n; std::string text; };
struct Constant { const int n; };
struct ConstantText { const std::string text; };
struct Initialized { const int n = 1; };
struct Reference { int& target; };
struct Expiring { int&& target; };
struct Owner { std::unique_ptr<int> owned; };
struct Owners { std::unique_ptr<int> owned[2]; std::string text; };
struct Pinned { std::mutex lock; std::string text; };
struct Destroys { ~Destroys() {} std::string text; };
struct OwnsAndDestroys { ~OwnsAndDestroys() {} std::unique_ptr<int> owned; };
struct Moves { Moves(Moves&&) {} };
struct MoveAssigns { MoveAssigns& operator=(MoveAssigns&&) { return *this; } };
struct Copies { Copies(const Copies&) {} };
struct Hopeful { Hopeful(const Hopeful&) = default; std::unique_ptr<int> owned; };
struct Heir : Owner { int n; };
struct Greedy { Greedy(Greedy&) {} };
struct HoldsGreedy { Greedy greedy; };
struct Inherits : Copies { using Copies::Copies; };
struct Immortal { ~Immortal() = delete; };
struct HoldsImmortal { Immortal part; };
union Either { int n; std::string text; };
struct Abstract { virtual void run() = 0; int& target; };
struct Outer {
    struct Inner { int n = 1; };
    Inner inner;
};
template <class T> struct Box { T value; };
template <class T> struct Unused { T value; const int n; };
Box<int> number;
Box<std::unique_ptr<int>> pointer;
Box<const int> constant{1};
