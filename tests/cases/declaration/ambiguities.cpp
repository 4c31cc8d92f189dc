// lower: --rules declaration --std c++17
struct Minutes {
    Minutes();
    Minutes(int);
};
struct Timer {
    Timer();
    Timer(Minutes);
};

Timer forgotten();

int main() {
    int length = 1;
    Timer empty();
    Timer unnamed(Minutes());
    Timer object((Minutes(length)));
    { Minutes(length); }
    Minutes{length};
}
