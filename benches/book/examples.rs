//! Distinct whole programs of the kind that books print: two short topics each, with their own headers.

struct Topic {
    headers: &'static [&'static str],
    /// `NAME`, `TYPE` and `SIZE` vary between examples.
    body: &'static str,
}

const NAMES: [&str; 7] = ["prices", "scores", "weights", "lengths", "ages", "counts", "levels"];
const TYPES: [&str; 3] = ["int", "long", "double"];

const TOPICS: [Topic; 11] = [
    Topic {
        headers: &["vector"],
        body: "std::vector<TYPE> NAME{3, 1, SIZE};
TYPE total = 0;
for (const auto& value : NAME) {
    total += value;
}
std::cout << total << '\\n';",
    },
    Topic {
        headers: &["map", "string"],
        body: "std::map<std::string, TYPE> NAME{{\"bolt\", 4}, {\"nut\", SIZE}};
for (const auto& [part, amount] : NAME) {
    std::cout << part << \": \" << amount << '\\n';
}",
    },
    Topic {
        headers: &["algorithm", "vector"],
        body: "std::vector<TYPE> NAME{5, SIZE, 2, 8};
bool descending = true;
std::sort(NAME.begin(), NAME.end(), [descending](TYPE a, TYPE b) { return descending ? a > b : a < b; });
std::cout << NAME.front() << '\\n';",
    },
    Topic {
        headers: &["string", "unordered_map"],
        body: "std::unordered_map<std::string, TYPE> NAME{{\"north\", SIZE}};
if (auto found = NAME.find(\"north\"); found != NAME.end()) {
    std::cout << found->second << '\\n';
}",
    },
    Topic {
        headers: &["iterator"],
        body: "TYPE NAME[] = {1, 2, SIZE, 4};
for (std::size_t i = 1; i < std::size(NAME); ++i) {
    NAME[i] += NAME[i - 1];
}
std::cout << NAME[3] << '\\n';",
    },
    Topic {
        headers: &["string", "tuple"],
        body: "std::tuple<std::string, TYPE, bool> NAME{\"widget\", SIZE, true};
auto& [label, amount, ready] = NAME;
if (ready) std::cout << label << ' ' << amount << '\\n';",
    },
    Topic {
        headers: &["functional"],
        body: "TYPE NAME = 0;
std::function<void(TYPE)> record = [&NAME](TYPE amount) { NAME += amount; };
record(SIZE);
std::cout << NAME << '\\n';",
    },
    Topic {
        headers: &["memory", "utility"],
        body: "auto NAME = std::make_unique<TYPE>(SIZE);
auto next = [owned = std::move(NAME)]() mutable { return ++*owned; };
std::cout << next() << '\\n';",
    },
    Topic {
        headers: &["set"],
        body: "std::set<TYPE> NAME{1, 2, 3};
if (auto [position, added] = NAME.insert(SIZE); added) {
    std::cout << *position << \" is new\\n\";
}",
    },
    Topic {
        headers: &["array", "numeric"],
        body: "std::array<TYPE, 3> NAME{2, SIZE, 6};
auto add_square = [](auto sum, auto value) { return sum + value * value; };
std::cout << std::accumulate(NAME.begin(), NAME.end(), TYPE{}, add_square) << '\\n';",
    },
    Topic {
        headers: &["list", "sstream"],
        body: "std::list<TYPE> NAME{SIZE, 7};
std::ostringstream line;
for (int column = 0; auto value : NAME) {
    line << (column++ ? \", \" : \"\") << value;
}
std::cout << line.str() << '\\n';",
    },
];

pub fn program(number: usize) -> String {
    let first = number % TOPICS.len();
    let second = (first + 1 + number / TOPICS.len() % (TOPICS.len() - 1)) % TOPICS.len();
    let topics = [&TOPICS[first], &TOPICS[second]];

    let mut headers = [topics[0].headers, topics[1].headers, &["iostream"]].concat();
    headers.sort_unstable();
    headers.dedup();
    let includes: String = headers.iter().map(|header| format!("#include <{header}>\n")).collect();
    let [one, other] = [0, 1].map(|index| -> String {
        let body = topics[index].body.replace("NAME", NAMES[(number + index) % NAMES.len()]);
        let body = body.replace("TYPE", TYPES[(number + index) % TYPES.len()]).replace("SIZE", &number.to_string());
        body.lines().map(|line| format!("    {line}\n")).collect()
    });
    format!("{includes}\nvoid report() {{\n{one}}}\n\nint main() {{\n    report();\n{other}}}\n")
}
