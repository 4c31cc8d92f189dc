//! What `overload` says of generated overload sets, against the function that runs and what each rival can take.

use std::collections::{HashMap, HashSet};
use std::process::Command;

use libtest_mimic::Trial;
use regex::Regex;

use crate::lowering::generated::Random;
use crate::lowering::programs::{self, text};
use crate::support::{Tool, run_with_input, trial};

const SETS: usize = 60;
const CALLS_PER_SET: usize = 4;

const OPENING: &str = "#include <cstdio>
struct Base {}; struct Middle : Base {}; struct Leaf : Middle {};
struct Wrapper { Wrapper(int) {} }; struct Strict { explicit Strict(int) {} };
struct Gauge { operator short() const { return 0; } };
enum Colour { red }; enum Small : char { tiny }; enum class Scoped { one };
int i; const int ci = 0; short s; unsigned char uc; float f; long l; int row[2]; int* p; const int* cp;
Base base; Leaf leaf; const Leaf const_leaf{}; Gauge gauge;
int&& expiring() { return static_cast<int&&>(i); }
";

/// Parameter types, and arguments that several of them take.
const FAMILIES: [(&str, &str); 4] = [
    (
        "int|long|unsigned int|double|char|bool|short|Wrapper|Strict|const int&|int&&|T|...",
        "i|s|uc|f|l|1|'a'|true|red|tiny|gauge|Scoped::one",
    ),
    ("int&|const int&|int&&|const int&&|const long&|long&|T&|const T&|T&&", "i|ci|1|s|expiring()"),
    (
        "int*|const int*|void*|const void*|bool|int|long|const char*|T|T*|const T*|T&|...",
        "p|cp|row|&ci|0|nullptr|\"text\"",
    ),
    (
        "Base&|const Base&|Middle&|const Middle&|Leaf&&|Base|Base*|const Middle*|Leaf*|void*|bool|T&|const T&",
        "leaf|const_leaf|base|Leaf()|&leaf|&base|&const_leaf",
    ),
];

pub fn trials() -> Vec<Trial> {
    let count = std::env::var("DESUGAR_SEEDS").map_or(3, |count| count.parse().unwrap());
    (0..count).map(|seed| trial(format!("seed-{seed}"), &[Tool::Clang], move || check(seed))).collect()
}

struct Set {
    name: String,
    parameters: Vec<&'static str>,
    arguments: Vec<&'static str>,
}

fn generate(seed: u64) -> Vec<Set> {
    let mut random = Random(seed);
    let set = |number| {
        let (parameters, arguments) = random.pick(&FAMILIES);
        let mut some_of = |choices: &'static str, count| {
            let choices: Vec<_> = choices.split('|').collect();
            let mut picked: Vec<_> = (0..count).map(|_| random.pick(&choices)).collect();
            picked.sort_unstable();
            picked.dedup();
            picked
        };
        Set {
            name: format!("f{number}"),
            parameters: some_of(parameters, 3),
            arguments: some_of(arguments, CALLS_PER_SET),
        }
    };
    (0..SETS).map(set).collect()
}

fn head(parameter: &str) -> &'static str {
    if parameter.contains('T') { "template <class T> " } else { "" }
}

/// The functions, each of which prints its own name, and then one call to a line.
fn program(sets: &[Set], calls: &[(&Set, &str)]) -> String {
    let mut program = OPENING.to_owned();
    for Set { name, parameters, .. } in sets {
        for parameter in parameters {
            program +=
                &format!("{}void {name}({parameter}) {{ std::puts(\"{name}({parameter})\"); }}\n", head(parameter));
        }
    }
    let calls: String = calls.iter().map(|(set, argument)| format!("{}({argument});\n", set.name)).collect();
    format!("{program}int main() {{\n{calls}}}\n")
}

fn first_call_line(program: &str) -> usize {
    program.lines().position(|line| line.starts_with("int main")).unwrap() + 2
}

/// The calls that are neither ambiguous nor without a viable function.
fn valid_calls(sets: &[Set]) -> Vec<(&Set, &'static str)> {
    let all: Vec<_> = sets.iter().flat_map(|set| set.arguments.iter().map(move |&argument| (set, argument))).collect();
    let source = program(sets, &all);
    let mut clang = Command::new(Tool::Clang.path());
    clang.args(["-std=c++17", "-w", "-fsyntax-only", "-ferror-limit=0", "-x", "c++", "-"]);
    let errors = run_with_input(&mut clang, &source).stderr;
    let pattern = Regex::new(r"<stdin>:(\d+):\d+: error").unwrap();
    let rejected: HashSet<usize> = pattern.captures_iter(&errors).map(|found| found[1].parse().unwrap()).collect();
    (first_call_line(&source)..).zip(all).filter(|(line, _)| !rejected.contains(line)).map(|(_, call)| call).collect()
}

/// An assertion that a function, if it were alone, could or could not take an argument.
fn viability(number: usize, parameter: &str, argument: &str, is_viable: bool) -> String {
    let alone = format!("namespace alone{number} {{ {}char g({parameter}); long g(...); }}", head(parameter));
    format!("{alone} static_assert((sizeof(alone{number}::g({argument})) == 1) == {is_viable});\n")
}

fn check(seed: u64) {
    let sets = generate(seed);
    let calls = valid_calls(&sets);
    let source = program(&sets, &calls);
    let report = programs::report(&source, &["--rules", "overload", "--std", "c++17"]);
    let code = text(&report, "code");
    let line_of = |note: &serde_json::Value| note["line"].as_u64().unwrap() as usize;
    let notes: HashMap<_, _> =
        report["notes"].as_array().unwrap().iter().map(|note| (line_of(note), text(note, "text"))).collect();
    let claims: Vec<_> =
        code.lines().skip(first_call_line(code) - 1).map(|line| line.split_once("// calls ")).collect();

    let (_, printed) = programs::behaviour(Tool::Clang, &source, "c++17").unwrap();
    assert_eq!(printed.lines().count(), calls.len());
    let (mut assertions, mut reasons) = (String::new(), 0);
    for (number, (ran, (set, argument))) in printed.lines().zip(&calls).enumerate() {
        let Some((_, claimed)) = claims[number] else {
            assert_eq!(set.parameters.len(), 1, "nothing is said of {}({argument}), which runs {ran}", set.name);
            continue;
        };
        assert_eq!(claimed.split(", T = ").next(), Some(ran), "for {}({argument})", set.name);
        let Some(note) = notes.get(&(first_call_line(&source) + number)) else { continue };
        let mut rivals = set.parameters.iter().filter(|parameter| format!("{}({parameter})", set.name) != ran);
        let Some(rival) = rivals.find(|parameter| note.contains(&format!("`{}({parameter})`", set.name))) else {
            continue;
        };
        let is_refused = ["cannot", "takes only"].iter().any(|words| note.contains(words));
        if *rival != "..." && !note.contains("and not `") {
            assertions += &format!("// {note}\n{}", viability(number, rival, argument, !is_refused));
            reasons += 1;
        }
    }
    assert!(reasons * 2 > calls.len(), "only {reasons} of {} calls have a reason", calls.len());
    let mut clang = Command::new(Tool::Clang.path());
    run_with_input(
        clang.args(["-std=c++17", "-w", "-fsyntax-only", "-x", "c++", "-"]),
        format!("{OPENING}{assertions}"),
    )
    .exits(0);
}
