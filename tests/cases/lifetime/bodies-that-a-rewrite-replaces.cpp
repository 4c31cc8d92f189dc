// lower: --rules sugar+lifetime --std c++17
struct T { T(int); ~T(); };
void run(int (&numbers)[2], bool flag) {
    for (T empty : numbers) {}
    if (flag)
        for (T each : numbers)
            if (flag) (void)T(1);
    auto call = [] { T local(2); };
    for (T counter(3); flag;)
        while (flag) (void)T(4);
}
