//! Truncated and mutated snippets are lowered without a panic, and without losing a comment.

use std::fs;

use libtest_mimic::Trial;

use super::generated::Random;
use super::programs::{self, text};
use crate::support::{Tool, trial};

const SCRAPS: [&str; 24] = [
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "<",
    ">",
    ";",
    ":",
    ",",
    "...",
    "…",
    "\"",
    "'",
    "/*",
    "\\\n",
    "#",
    "auto [",
    "for (",
    "[&]",
    "else",
    "template <",
    "é",
];

pub fn trials() -> Vec<Trial> {
    let count = std::env::var("DESUGAR_SEEDS").map_or(8, |count| count.parse().unwrap());
    let with_clang =
        (0..count).map(|seed| trial(format!("mutated/clang-{seed}"), &[Tool::Clang], move || check(seed, 3, &[])));
    let without =
        (0..count).map(|seed| trial(format!("mutated/alone-{seed}"), &[], move || check(!seed, 40, &["--no-clang"])));
    with_clang.chain(without).collect()
}

fn check(seed: u64, rounds: usize, flags: &[&str]) {
    let (mut random, files) = (Random(seed), [programs::files("fragments"), programs::files("conformance")].concat());
    for _ in 0..rounds {
        let mut source: Vec<char> = fs::read_to_string(random.pick(&files).1).unwrap().chars().collect();
        for _ in 0..=random.below(4) {
            let at = random.below(source.len() + 1);
            let end = (at + random.below(12)).min(source.len());
            match random.below(5) {
                0 => source.truncate(at),
                1 => drop(source.drain(..at)),
                2 => drop(source.drain(at..end)),
                3 => drop(source.splice(at..at, " /*mark*/ ".chars())),
                _ => drop(source.splice(at..at, random.pick(&SCRAPS).chars())),
            }
        }
        let source = String::from_iter(source);
        let report = programs::report(&source, &[flags, &["--rules", random.pick(&["sugar", "all"])]].concat());
        assert!(
            text(&report, "code").contains("mark") || !source.contains("/*mark*/"),
            "a comment is lost in:\n{}",
            text(&report, "code")
        );
    }
}
