// lower: --rules sugar
auto scale = [factor,  // copied
              // The running total.
              &sum,
              buffer = std::move(spare)] // what to add
    (int n) // one sample
{
    sum += n * factor +
           buffer.size();
};
auto later = // runs at the end
    [limit] { return limit; };
for (auto& [key,    // never empty
            value]  // may be null
     : table(first,
             last)) // in order
{
    use(key, value);
}
