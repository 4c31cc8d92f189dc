//! For generated arithmetic, each value that `conversion` states is the one that the running program computes.

use std::fmt::Write;

use libtest_mimic::Trial;

use super::generated::Random;
use super::programs::{self, text};
use crate::support::{Tool, trial};

const LINES_IN_A_PROGRAM: usize = 40;
const OPENING: &str = "#include <cstdio>\nint main() {\n";

pub fn trials() -> Vec<Trial> {
    let count = std::env::var("DESUGAR_SEEDS").map_or(2, |count| count.parse().unwrap());
    (0..count).map(|seed| trial(format!("arithmetic/seed-{seed}"), &[Tool::Clang], move || check(seed))).collect()
}

/// A line that converts a value, updates it, and prints an unsigned result that probably wraps around.
fn line(random: &mut Random) -> String {
    let small = random.pick(&["bool", "char", "unsigned char", "short", "unsigned short", "unsigned"]);
    let first = random.pick(&["-300", "-1", "7", "200", "70000", "'a'", "0xFF"]);
    let update = random.pick(&["= a + 200", "+= 100", "-= 9", "*= 3", "/= 2u", "%= 5", "^= 0x55", ">>= 1"]);
    let wide = random.pick(&["unsigned", "unsigned long long"]);
    let (operator, other) = (random.pick(&["-", "-", "*"]), 3_000_000_000 + random.below(1000));
    format!("{small} a = {first}; a {update}; {wide} b = a; {wide} c = b {operator} {other}u;")
}

fn check(seed: u64) {
    let mut random = Random(seed);
    let mut program = OPENING.to_owned();
    for _ in 0..LINES_IN_A_PROGRAM {
        writeln!(program, "{{ {} std::printf(\"%llu\\n\", c + 0ull); }}", line(&mut random)).unwrap();
    }
    program.push_str("}\n");
    let (_, output) = programs::behaviour(Tool::Clang, &program, "c++17").unwrap();
    let printed: Vec<_> = output.lines().collect();
    let report = programs::report(&program, &["--rules", "conversion", "--std", "c++17"]);
    let mut compared = 0;
    for note in report["notes"].as_array().unwrap().iter().filter(|note| text(note, "text").starts_with("`b ")) {
        let Some((_, claim)) = text(note, "text").split_once("it gives ") else { continue };
        let index = note["line"].as_u64().unwrap() as usize - OPENING.lines().count() - 1;
        assert_eq!(claim.split(',').next(), Some(printed[index]), "{note} in:\n{program}");
        compared += 1;
    }
    assert!(compared >= LINES_IN_A_PROGRAM / 4, "only {compared} values are stated in:\n{program}");
}
