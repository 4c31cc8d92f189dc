// lower: --rules sugar --std c++17
#line 100
int main() {
    const int limits[] = {1};
    for (auto& limit : limits) limit = 2;
}
