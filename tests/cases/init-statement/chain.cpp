std::map<int, int> m;
std::mutex mutex;
if (std::lock_guard lock(mutex); m.empty()) {
    m[1] = 2;
} else if (auto it = m.find(1); it != m.end()) {
    ++it->second;
} else {
    m.clear();
}
switch (int n = m.size(); n) {
case 0: break;
}
