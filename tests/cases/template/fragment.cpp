// lower: --rules lambda+template
template <class T> T square(T x) { return x * x; }
auto show = [](const auto& value) { std::cout << value; };
show(square(3));
show(square(1.5));
