// lower: --rules virtual --std c++17
struct Device {
    virtual int read() { return 0; }
    virtual int write() { return 0; }
    virtual Device* clone() { return this; }
};
struct Input : virtual Device {
    int read() override { return write(); }
};
struct Output : virtual Device {
    int write() override { return 2; }
    Output* clone() override { return this; }
};
struct Port : Input, Output {};

template <class T>
struct Buffer : Device {
    int read() override { return sizeof(T); }
};

template <class T>
int poll(T& device) { return device.read(); }

int main() {
    Port port;
    Input& input = port;
    input.write();
    Buffer<char> narrow;
    Buffer<long> wide;
    poll(narrow);
    poll(input);
    struct Local : Device {
        int read() override { return 9; }
    } local;
    Device& device = local;
    device.read();
}
