// std: c++17
// shows: nothing
#include <algorithm>
#include <iostream>
#include <map>
#include <string>
#include <vector>

int main() {
    std::vector<int> scores{70, 45, 90};
    for (int& score : scores) score += 5;
    int limit = 60;
    auto passes = [limit](int score) { return score >= limit; };
    int total = 0;
    std::for_each(scores.begin(), scores.end(), [&total](int score) { total += score; });
    std::sort(scores.begin(), scores.end(), [](int a, int b) { return a > b; });
    auto next_id = [id = 0]() mutable { return ++id; };
    std::map<std::string, int> results;
    for (int score : scores) ++results[passes(score) ? "pass" : "fail"];
    for (const auto& [result, count] : results) std::cout << next_id() << ' ' << result << ' ' << count << '\n';
    for (int score : scores) {
        if (score < limit) {
            scores.push_back(limit);
            break;
        }
    }
    std::cout << total << '\n';
}
