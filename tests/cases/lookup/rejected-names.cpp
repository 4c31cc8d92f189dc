// lower: --rules lookup --std c++17
int secret;

struct Heater {
    void heat(int degrees, int minutes);
private:
    int secret;
};

struct Oven : Heater {
    void heat(int degrees);
    int leak() { return secret; }
};

void use(Oven oven) {
    oven.heat(180, 20);
}
