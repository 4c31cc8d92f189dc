// lower: --rules sugar
std::sort(v.begin(), v.end(),
          // largest first
          [key](const int& a,
                const int& b) {
              return key(a) >
                     key(b);
          });
auto read = [source = open(path,
                           mode)] { return source.next(); };
for (auto& item : items) { // each item
    item.touch(first,
               last); // mark
}
if (auto it = table.find(key,
                         hint); // look once
    it != table.end()) {
    use(it);
}
