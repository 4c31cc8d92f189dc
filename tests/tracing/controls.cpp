int main() {
    if (T flag = make("flag")) step(); else step();
    step();
    if (T init("init"); init.size() == 0) {
        step();
    } else if (T nested("nested"); nested) {
        T inside("inside");
    }
    step();
    switch (T subject("subject"); subject.size()) {
    case 1:
        step();
        break;
    }
    step();
    for (T counter("counter"); counter;) {
        T body("body");
        break;
    }
    step();
    for (int n : make("range")) step();
    step();
    const char* names[] = {"element", "element"};
    for (T element : names) step();
    int passes = 0;
    while (T token = make("token")) {
        T work("work");
        if (++passes == 1) continue;
        if (passes == 3) break;
    }
    step();
    if (passes) T unbraced("unbraced");
    step(); make("shares"); step(); make("line"); step();
    auto closure = [] { T local("local"); };
    closure();
    step();
}
