//! For generated types, what `auto` writes in the place of `auto` and `decltype` is that very type.

use std::fmt::Write;

use libtest_mimic::Trial;

use super::generated::Random;
use super::programs::{self, text, texts};
use crate::support::{Tool, trial};

const TYPES_IN_A_PROGRAM: usize = 16;

/// `same` hides the aliases that a type is built with, so that its spelling must come from its structure.
const OPENING: &str = "struct Dial {};
template <class T> struct Box {};
template <class T> T& same(T&);
";

pub fn trials() -> Vec<Trial> {
    let count = std::env::var("DESUGAR_SEEDS").map_or(4, |count| count.parse().unwrap());
    (0..count).map(|seed| trial(format!("types/seed-{seed}"), &[Tool::Clang], move || check(seed))).collect()
}

/// Builds each type from the one before by an alias, so it knows nothing of how declarators nest.
struct Maker {
    random: Random,
    aliases: String,
    count: usize,
}

impl Maker {
    fn alias(&mut self, ty: &str) -> String {
        self.count += 1;
        writeln!(self.aliases, "using T{} = {ty};", self.count).unwrap();
        format!("T{}", self.count)
    }

    /// A type that a function can return.
    fn value(&mut self, depth: usize) -> String {
        let qualifier = self.random.pick(&["", "", " const", " volatile"]);
        let ty = match if depth == 0 { 0 } else { self.random.below(7) } {
            0 => self.random.pick(&["int", "char", "Dial"]).to_owned(),
            1 => format!("Box<{}>", self.object(depth - 1)),
            2 => format!("{} Dial::*", self.object(depth - 1)),
            3 => format!("{} Dial::*", self.function(depth - 1, &["", " const", " &&", " const& noexcept"])),
            4 => format!("{}*", self.function(depth - 1, &["", " noexcept"])),
            _ => format!("{}*", self.object(depth - 1)),
        };
        self.alias(&format!("{ty}{qualifier}"))
    }

    fn object(&mut self, depth: usize) -> String {
        if depth == 0 || self.random.below(3) > 0 {
            return self.value(depth);
        }
        let element = self.object(depth - 1);
        let bound = 1 + self.random.below(4);
        self.alias(&format!("{element}[{bound}]"))
    }

    fn function(&mut self, depth: usize, qualifiers: &[&str]) -> String {
        let result = self.value(depth);
        let parameter = format!("{}&", self.object(depth.min(1)));
        let parameters = self.random.pick(&["", "long, ...", &parameter]);
        let qualifier = self.random.pick(qualifiers);
        self.alias(&format!("{result}({parameters}){qualifier}"))
    }
}

fn check(seed: u64) {
    let mut maker = Maker { random: Random(seed), aliases: String::new(), count: 0 };
    let mut declarations = String::new();
    let mut assertions = String::new();
    for index in 0..TYPES_IN_A_PROGRAM {
        let ty = maker.object(3);
        writeln!(declarations, "extern {ty} v{index};").unwrap();
        for (name, declared, value, expected) in [
            (format!("r{index}"), "auto&", format!("same(v{index})"), format!("{ty}&")),
            (format!("p{index}"), "auto*", format!("&r{index}"), format!("{ty}*")),
            (format!("c{index}"), "const auto", format!("p{index}"), format!("{ty}* const")),
            (format!("q{index}"), "auto*&", format!("p{index}"), format!("{ty}*&")),
        ] {
            writeln!(declarations, "{declared} {name} = {value};\nusing Of_{name} = decltype({name});").unwrap();
            let same = format!("__is_same(decltype({name}), {expected}) && __is_same(Of_{name}, {expected})");
            writeln!(assertions, "static_assert({same}, \"{name}\");").unwrap();
        }
    }
    let report = programs::report(&format!("{OPENING}{}{declarations}", maker.aliases), &["--rules", "auto"]);
    let code = text(&report, "code");
    let left: Vec<_> = code.lines().filter(|line| line.contains("auto") || line.contains("decltype")).collect();
    let too_long = texts(&report, "notes").matches("too long to be of help").count();
    assert!(
        left.len() == too_long && too_long <= TYPES_IN_A_PROGRAM,
        "{left:#?} are left in:\n{code}\n{}",
        texts(&report, "kept")
    );
    let confirmed = programs::report(&format!("{code}{assertions}"), &["--rules", "this"]);
    assert_eq!(text(&confirmed, "status"), "compiles", "{}\n{code}", texts(&confirmed, "diagnostics"));
}
