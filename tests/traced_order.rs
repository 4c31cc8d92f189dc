//! What the rule `order` says, against what the program prints.

use std::process::Command;

use libtest_mimic::Trial;

use crate::support::{Tool, lower, run, run_with_input, trial};

const SOURCE: &str = include_str!("tracing/order.cpp");

pub fn trials() -> Vec<Trial> {
    // The two compilers choose opposite orders where they may, so a false promise of order shows in one of them.
    vec![
        trial("order_of_evaluation_under_clang".to_owned(), &[Tool::Clang], || check(Tool::Clang)),
        trial("order_of_evaluation_under_gcc".to_owned(), &[Tool::Clang, Tool::Gxx], || check(Tool::Gxx)),
    ]
}

fn check(compiler: Tool) {
    let (head, body) = SOURCE.split_once("int main() {\n").unwrap();
    let cases: Vec<_> = body.lines().map(str::trim).filter(|line| *line != "}").collect();
    let steps: String = cases.iter().map(|case| format!("{case} std::puts(\"\");\n")).collect();
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("program");
    let mut compile = Command::new(compiler.path());
    compile.args(["-std=c++17", "-w", "-x", "c++", "-", "-o"]).arg(&program);
    run_with_input(&mut compile, format!("{head}int main() {{\n{steps}}}\n")).exits(0);
    let printed = run(&mut Command::new(program)).exits(0).stdout;

    let code = run_with_input(lower().args(["--rules", "order", "--std", "c++17", "-"]), SOURCE).exits(0).stdout;
    let comments = comments_by_case(code.split_once("int main() {\n").unwrap().1);
    assert_eq!(printed.lines().count(), cases.len());
    for ((case, trace), comments) in cases.iter().zip(printed.lines()).zip(comments) {
        assert!(!comments.is_empty(), "nothing is said of {case}");
        for comment in comments {
            assert!(agrees(comment, trace), "{case} is said to be {comment:?}, and prints {trace:?}");
        }
    }
}

/// Comments that do not fit beside their line stand above it.
fn comments_by_case(body: &str) -> Vec<Vec<&str>> {
    let mut cases = vec![Vec::new()];
    for line in body.lines() {
        let (code, comment) = line.split_once("// ").unwrap_or((line, ""));
        cases.last_mut().unwrap().extend(comment.split("; ").filter(|part| !part.is_empty()));
        if !code.trim().is_empty() {
            cases.push(Vec::new());
        }
    }
    cases
}

fn agrees(comment: &str, trace: &str) -> bool {
    let says = |words: &str| comment.contains(words);
    match comment.split_once(" value, ") {
        Some((_, value)) => trace == format!("={value}"),
        None if says("keeps its old value") => trace == "=5",
        None if says("left to right") || says("falls into") => trace == "12",
        None if says("right side first") => trace == "21",
        None if says("unspecified") || says("no short circuit") => trace == "12" || trace == "21",
        None if says("is skipped") || says("is not evaluated") || says("never runs") => !trace.contains('2'),
        None if says("ends the loop") => trace == "1",
        None if says("is evaluated") => trace == "2",
        None if says("jumps to case 1") => trace.starts_with('1'),
        None => false,
    }
}
