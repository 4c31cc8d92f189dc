// std: c++17
// shows: The inner loop and the algorithm change copies, and a list's loop reaches what is appended.
// says: changing `row` on line 8
// says: changing `word` on line 10
// says: the loop will visit this one too
#include <algorithm>
#include <list>
#include <string>
#include <vector>

int main() {
    std::vector<std::vector<int>> grid(2);
    for (auto row : grid) for (int& cell : row) cell = 0;
    std::vector<std::string> words(2);
    for (auto word : words) std::reverse(word.begin(), word.end());
    std::list<int> steps(1);
    for (int step : steps) if (step < 3) steps.push_back(step + 1);
}
