// std: c++17
// shows: In a constant expression a returned local is really copied.
// says: copy constructor
struct Count {
    int copies = 0;
    constexpr Count() {}
    constexpr Count(const Count& other) : copies(other.copies + 1) {}
};
constexpr Count make() {
    Count count;
    return count;
}
constexpr Count made = make();
int main() { return made.copies; }
