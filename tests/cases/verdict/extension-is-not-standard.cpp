// lower: --rules sugar --std c++20
int main(int count, char**) {
    char* name = "guest";
    int slots[count];
    slots[0] = name[0];
}
