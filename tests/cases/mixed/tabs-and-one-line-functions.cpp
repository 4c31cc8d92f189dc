int first(const int (&row)[2]) { for (int cell : row) return cell; return 0; }
struct Job { int id = 0; auto task() { return [this] { return id; }; } };
void run(std::vector<int> v) {
	for (int x : v)
		for (int y : v)
			if (x < y) return;
}
