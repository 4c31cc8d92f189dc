// lower: --rules subscript
template <class Range>
auto first(Range range) { return range[0]; }

template <class T>
T second(T* values) { return values[1]; }
