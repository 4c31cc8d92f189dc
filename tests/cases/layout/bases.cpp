// lower: --rules layout --std c++17
struct Tag {};
struct Device {
    virtual void reset() {}
    int id;
};
struct Camera : virtual Device { char lens; };
struct Radio : virtual Device { int channel; };
struct Phone : Tag, Camera, Radio {
    char colour;
};
struct Tagged : Tag {
    Tag first;
    int count;
};

int main() {
    Phone phone;
    Radio* radio = &phone;
    Device& device = phone;
    Phone* back = static_cast<Phone*>(radio);
    Radio* wrong = reinterpret_cast<Radio*>(&phone);
}
