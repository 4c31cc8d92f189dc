std::vector<int> v{1, 2};
if (v.empty())
    v.clear();
else
    for (int x : [&] { return v; }()) std::cout << x;
for (int x : v)
    for (auto [a, b] : {std::pair([x] { return x; }(), 1)}) std::cout << a << b;
