struct Pair { T left, right; };
struct Holder { const T& held; };
void by_value(T) { step(); }
void defaulted(const T& = T("fallback")) { step(); }

int main() {
    T kept = make("kept");
    step();
    make("discarded");
    step();
    use(T("a"), make("b"));
    step();
    use("converted");
    (void)make("voided"), use(T("second"));
    by_value(T("argument"));
    defaulted();
    make("target") = make("source");
    bool yes = kept.size() == 1;
    yes ? use(T("taken")) : use(T("not_taken"));
    step();
    bool both = !yes && use(T("unevaluated"));
    (void)sizeof(make("never").size());
    T chosen = both ? make("other") : make("chosen");
    step();
    {
        const T& bound = make("bound");
        T between("between");
        const char* const& part = T("part").name;
        Holder holder{T("held")};
        step();
    }
    step();
    int one = use(T("one")), two = use(T("two"));
    step();
    if (use(T("condition"))) step();
    new Pair{make("l"), make("r")};
    step();
}
