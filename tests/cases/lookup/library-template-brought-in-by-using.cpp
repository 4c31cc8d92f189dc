// lower: --rules lookup
#include <utility>

namespace gfx {
struct Image {};
void swap(Image&, Image&) {}
}
using std::swap;

int main() {
    gfx::Image front, back;
    std::swap(front, back);
    swap(front, back);
}
