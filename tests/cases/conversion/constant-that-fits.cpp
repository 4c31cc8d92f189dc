// lower: --rules conversion --std c++17
struct Tile { unsigned char shade; };
int main() {
    constexpr int level = 7;
    Tile tile{level / 2};
    int size = sizeof tile;
    return size - 1;
}
