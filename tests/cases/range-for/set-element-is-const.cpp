struct Item { int id, uses; bool operator<(const Item& o) const { return id < o.id; } };
std::set<Item> items;
for (auto& item : items) item.uses = 1;
