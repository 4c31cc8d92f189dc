#include <iostream>
#include <map>
#include <vector>
#include <algorithm>
#include <memory>
#include <functional>
#include <string>
using namespace std;

// Sums things.
template <class C>
int sum(const C& c)
{
  int t = 0;
  for (const auto& x : c)  // each
  {
    // add
    t += x;
  }
  auto show = [&](auto v) { cout << v << t << c.size(); };
  show(1);
  return [t, &c] { return t + c.front(); }();
}
class Shop
{
public:
  void run();
  int count() const { return count_if(items.begin(), items.end(), [this](int i) { return i > limit; }); }
private:
  vector<int> items{1,2,3};
  int limit = 1;
};
void Shop::run()
{
  auto each = [this](auto f) { for (int i : items) f(i + limit); };
  each([](int i) { cout << i; });
}
int main()
{
  vector<string> words{"b", "a"};
  string prefix = "x";
  sort(words.begin(), words.end(), [](const string& a, const string& b)
  {
    return a < b;
  });
  auto p = make_unique<int>(3);
  auto f = [prefix, p = std::move(p), q = make_shared<int>(2)](const string& s) { return prefix + s + to_string(*p + *q); };
  for (auto& w : words)
    if (auto n = w.size(); n > 0)
      cout << f(w);
    else
      cout << "none";
  auto compose = [](auto f, auto g) { return [=](auto x) { return f(g(x)); }; };
  auto inc = [](int x) { return x + 1; };
  auto twice = [inc](int x) { return inc(inc(x)); };
  cout << compose(inc, twice)(1) << sum(vector<int>{1,2});
  map<string, vector<int>> m{{"a", {1}}};
  for (auto [k, v] : m) { v.push_back(1); cout << k << v[0]; }
  if (words.size()) cout << [&] { return words[0]; }();
  int (*fp)(int) = [](int a) { return -a; };
  cout << fp(1);
  Shop s; s.run(); cout << s.count() << R"(
  raw
)";
}
