//! What `construction`, `exception` and `static` say will run, against what the running program prints.
//!
//! In the programs each function prints its own name, and each statement under test follows `STEP`, which prints the
//! number of its line.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use libtest_mimic::Trial;
use regex::Regex;

use crate::support::{Tool, lower, run, run_with_input, trial, trials};

pub fn trials() -> Vec<Trial> {
    let constructors = ["c++14", "c++20"].map(|standard| {
        trial(format!("constructors_in_{standard}"), &[Tool::Clang], move || constructors_run_as_foretold(standard))
    });
    let others = trials![needs &[Tool::Clang] => handlers_run_as_foretold, globals_start_as_foretold];
    constructors.into_iter().chain(others).collect()
}

fn read(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tracing").join(name)).unwrap()
}

/// For each line of the source that gets comments, their text. They stand beside it or above it.
fn comments(source: &str, rule: &str, standard: &str) -> BTreeMap<usize, Vec<String>> {
    let code = run_with_input(lower().args(["--rules", rule, "--std", standard, "-"]), source).exits(0).stdout;
    let mut by_line = BTreeMap::<usize, Vec<String>>::new();
    let mut line = 1;
    for text in code.lines() {
        let (before, comment) = text.split_once("// ").unwrap_or((text, ""));
        by_line.entry(line).or_default().extend(comment.split_terminator("; ").map(str::to_owned));
        line += usize::from(comment.is_empty() || !before.trim().is_empty());
    }
    assert_eq!(line - 1, source.lines().count(), "the lines have moved:\n{code}");
    by_line
}

/// What is printed after each `STEP`, by its line. Line 0 has what comes before the first.
fn trace(source: &str, standard: &str) -> BTreeMap<usize, Vec<String>> {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("program");
    let mut clang = Command::new(Tool::Clang.path());
    clang.args([&format!("-std={standard}"), "-w", "-x", "c++", "-", "-o"]).arg(&program);
    run_with_input(&mut clang, source).exits(0);
    let mut by_line = BTreeMap::<usize, Vec<String>>::new();
    let mut line = 0;
    for text in run(&mut Command::new(program)).exits(0).stdout.lines() {
        let step = text.parse().ok();
        line = step.unwrap_or(line);
        by_line.entry(line).or_default().extend(step.is_none().then(|| text.to_owned()));
    }
    by_line
}

fn constructors_run_as_foretold(standard: &str) {
    let source = read("constructors.cpp");
    let comments = comments(&source, "construction", standard);
    let trace = trace(&source, standard);
    assert!(trace.len() > 30, "{trace:?}");
    for (line, printed) in trace {
        let said = &comments[&line];
        // A whole sequence includes the constructor that the other comments name.
        let sequence = said.iter().find(|comment| comment.starts_with("runs "));
        let foretold: Vec<_> = match sequence {
            Some(sequence) => calls_in(sequence),
            None => said.iter().flat_map(|comment| calls_in(comment)).collect(),
        };
        assert!(!said.is_empty() && foretold == printed, "line {line} says {said:?} and prints {printed:?}");
    }
}

/// The functions that a comment says are called. Only `T` has copies and moves that print.
fn calls_in(comment: &str) -> Vec<String> {
    let special = [
        ("copy constructor", "T(const T&)"),
        ("move constructor", "T(T&&)"),
        ("copy assignment", "T::operator=(const T&)"),
        ("move assignment", "T::operator=(T&&)"),
    ];
    let signature = Regex::new(r"\b[A-Z][\w:=]*\([^()]*\)").unwrap();
    let named: Vec<_> = signature.find_iter(comment).map(|found| found.as_str().to_owned()).collect();
    let times = Regex::new(r"(\d+) times").unwrap().captures(comment).map_or(1, |found| found[1].parse().unwrap());
    match special.iter().find(|(words, _)| comment.starts_with(words)) {
        Some((_, function)) if named.is_empty() => vec![function.to_string()],
        _ => std::iter::repeat_n(named, times).flatten().collect(),
    }
}

fn handlers_run_as_foretold() {
    let source = read("handlers.cpp");
    let comments = comments(&source, "exception", "c++17");
    let trace = trace(&source, "c++17");
    assert!(trace.len() > 20, "{trace:?}");
    for (line, printed) in trace {
        let foretold: Vec<_> =
            comments[&line].iter().filter_map(|comment| comment.strip_prefix("caught by ")).collect();
        assert_eq!(foretold, printed, "line {line}");
    }
}

fn globals_start_as_foretold() {
    let source = read("globals.cpp");
    let turn = Regex::new(r"before main: (\d+) of").unwrap();
    let mut foretold = BTreeMap::new();
    for (line, said) in comments(&source, "static", "c++17") {
        if let Some(found) = turn.captures(&said.concat()) {
            foretold.insert(found[1].parse::<usize>().unwrap(), format!("line {line}"));
        }
    }
    assert_eq!(foretold.into_values().collect::<Vec<_>>(), trace(&source, "c++17")[&0]);
}
