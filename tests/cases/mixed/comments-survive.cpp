std::vector<int> v{1, 2};
for (auto /* each */ x : /* of */ v) {  // header
    // body

    (void)x; /* tail */
}  // end
auto f = [/* nothing */](int a /* first */) /* no specifiers */ { return a; };
if (int n = f(1);  // why
    n > 0) f(n);  // then
else f(0);  // otherwise
