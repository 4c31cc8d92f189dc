//! For generated programs that nest the sugars, under any set of rules, every step prints what the original does.

use libtest_mimic::Trial;

use super::programs::{self, text, texts};
use crate::support::{Tool, desugar, run, trial};

pub fn trials() -> Vec<Trial> {
    let count = std::env::var("DESUGAR_SEEDS").map_or(8, |count| count.parse().unwrap());
    (0..count).map(|seed| trial(format!("generated/seed-{seed}"), &[Tool::Clang], move || check(seed))).collect()
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

fn rule_names() -> Vec<String> {
    let listed = run(desugar().arg("rules")).exits(0).stdout;
    listed.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).map(str::to_owned).collect()
}

fn check(seed: u64) {
    let mut maker = Maker { random: Random(seed), names: 0 };
    let program =
        format!("{OPENING}int main() {{\nint start = 1;\n{}\n}}\n", maker.statements(3, &["start".to_owned()]));
    let sugars = ["subscript", "range-for", "structured-binding", "init-statement", "lambda"];
    let is_chosen =
        |rule: &String| maker.random.below(3) < if sugars.contains(&&**rule) { 2 } else { seed as usize % 3 };
    let rules: Vec<String> = rule_names().into_iter().filter(is_chosen).collect();
    let report =
        programs::report(&program, &["--rules", &if rules.is_empty() { "sugar".to_owned() } else { rules.join(",") }]);
    assert_eq!(text(&report, "status"), "compiles", "{}\n{program}", texts(&report, "diagnostics"));
    let withdrawn = report["kept"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|kept| sugars.contains(&text(kept, "rule")) && text(kept, "text").contains("the compiler says"));
    assert_eq!(withdrawn.count(), 0, "{}\nwith {rules:?} in:\n{}", texts(&report, "kept"), text(&report, "code"));
    let steps = report["steps"].as_array().unwrap();
    let step = steps.get(maker.random.below(steps.len() + 1)).unwrap_or(&report);
    programs::assert_same_behaviour(&program, &[text(step, "code"), text(&report, "code")], "c++20");
    assert_eq!(text(&programs::report(&program, &["--rules", "none"]), "code"), program);
}

const OPENING: &str = r#"#include <cstdio>
#include <utility>

struct Tracer {
    int id;
    Tracer(int id) : id(id) {}
    Tracer(const Tracer& other) : id(other.id) { std::printf("copy %d\n", id); }
    ~Tracer() { std::printf("drop %d\n", id); }
    int operator+(int more) const { return id + more; }
};
struct Point { int x, y; };
struct Span {
    int items[2];
    const int* begin() const { return items; }
    const int* end() const { return items + 2; }
};
namespace shelf {
struct Row { int items[2]; };
const int* begin(const Row& row) { return row.items; }
const int* end(const Row& row) { return row.items + 2; }
}
int table[4] = {3, 1, 4, 2};
Point corners[2] = {{1, 2}, {3, 4}};
void show(long value, int base = 10) { std::printf("%ld\n", value % base); }

"#;

struct Maker {
    random: Random,
    names: usize,
}

impl Maker {
    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    /// An `int` expression without side effects. `scope` holds the variables that it may use or capture.
    fn value(&mut self, depth: usize, scope: &[String]) -> String {
        let variable = self.random.pick(scope);
        if depth == 0 {
            return variable;
        }
        let (inner, own) = (self.value(depth - 1, scope), self.name());
        let within = [scope, std::slice::from_ref(&own)].concat();
        match self.random.below(8) {
            0 => format!("table[({inner}) & 3]"),
            1 => format!("(({inner}) & 3)[table]"),
            2 => format!("corners[({inner}) & 1].y"),
            3 => format!("[=](int {own}) {{ return {}; }}({inner})", self.value(depth - 1, &within)),
            4 => format!("[&](auto {own}) {{ return {}; }}({inner})", self.value(depth - 1, &within)),
            5 => format!("[{own} = {inner}] {{ return {own} + 1; }}()"),
            6 => format!("{inner} + {variable}"),
            _ => inner,
        }
    }

    fn statements(&mut self, depth: usize, scope: &[String]) -> String {
        let gap = self.random.pick(&["\n", " ", " // remark\n"]);
        (0..2).map(|_| self.statement(depth, scope)).collect::<Vec<_>>().join(gap)
    }

    fn body(&mut self, depth: usize, scope: &[String]) -> String {
        if self.random.below(2) == 0 {
            self.statement(depth, scope)
        } else {
            format!("{{ {} }}", self.statements(depth, scope))
        }
    }

    fn statement(&mut self, depth: usize, scope: &[String]) -> String {
        let value = self.value(2, scope);
        let Some(depth) = depth.checked_sub(1) else { return format!("show({value});") };
        let (a, b, c) = (self.name(), self.name(), self.name());
        let within = [scope, std::slice::from_ref(&a)].concat();
        let body = self.body(depth, &within);
        let specifier = self.random.pick(&["auto", "auto&&", "const auto&"]);
        // Not every compiler lets a lambda capture a binding, so the body gets a copy.
        let unpacked = format!("{{ int {a} = {b} + {c}; {body} }}");
        match self.random.below(11) {
            0 => format!("for ({specifier} {a} : Span{{{{{value}, 2}}}}) {body}"),
            1 => format!("for (int {a} : shelf::Row{{{{{value}, 5}}}}) {body}"),
            2 => format!("for (int {b} = {value}; int {a} : {{{b}, 7}}) {body}"),
            3 => format!("for ({specifier} [{b}, {c}] : corners) {unpacked}"),
            4 => format!("if (int {a} = {value}; {a} % 2) {{ {body} }} else {}", self.body(depth, &within)),
            5 => format!("if ({specifier} [{b}, {c}] = std::pair<int, int>({value}, 2); {c}) {unpacked}"),
            6 => format!("switch (int {a} = {value}; {a} % 2) {{ case 0: show(0); break; default: {body} }}"),
            7 => format!("{{ {specifier} [{b}, {c}] = Point{{{value}, 3}}; {unpacked} }}"),
            8 => {
                format!("{{ Tracer {b}({value}); auto {c} = [&, {b}](int {a}) {{ show({b} + 1); {body} }}; {c}(1); }}")
            }
            9 => format!("[&, {a} = {value}]() mutable {{ ++{a}; {body} }}();"),
            _ => format!("for (auto [{b}, {c}] = Point{{0, {value}}}; {b} < 2; ++{b}) {unpacked}"),
        }
    }
}
