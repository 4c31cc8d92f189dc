int early(int n) {
    T a("a");
    if (n == 0) return 0;
    T b("b");
    {
        T c("c");
        if (n == 1) return make("t").size();
        step();
    }
    step();
    return 2;
}

void loops() {
    T outer("outer");
    for (int i = 0; i < 4; ++i) {
        T first("first");
        if (i == 0) continue;
        T second("second");
        switch (i) {
        case 1: {
            T in_case("in_case");
            break;
        }
        case 2: {
            T skipped("skipped");
            continue;
        }
        }
        step();
        if (i == 3) break;
    }
    step();
    int left = 2;
    do {
        T again("again");
    } while (--left);
    step();
}

void labels() {
    int rounds = 0;
    T stays("stays");
back:
    T redone("redone");
    if (++rounds < 2) goto back;
    step();
    {
        T inner("inner");
        goto out;
    }
out:
    step();
}

void thrower() {
    T x("x"), y("y");
    throw make("message").size();
}

void catcher() {
    T safe("safe");
    try {
        T risky("risky");
        throw 1;
    } catch (int) {
        T handling("handling");
        step();
    }
    try {
        thrower();
    } catch (...) {
        step();
    }
}

int main() {
    for (int n = 0; n < 3; ++n) early(n);
    loops();
    labels();
    catcher();
}
