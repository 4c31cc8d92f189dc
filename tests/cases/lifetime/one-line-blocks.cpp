// lower: --rules lifetime
void log(const std::string&);
void brief() { std::string first; log("text"); }
void shared_line(bool flag) {
    log("one"); log("two");  // both are temporaries
    if (flag) log("yes"); else log("no");
    do log("again"); while (std::string("x").empty());
    for (std::string s; (s + "a").size() < 3; s = s + "b") {}
}
