//! The engine's dealings with a compiler, through one that says what a test tells it to.

use std::cell::Cell;

use super::*;
use crate::base::report::Status;
use crate::base::rule_name::RuleName;
use crate::facts::Printout;

const LOOPS: &str = "void f() {\n    for (int x : first) use(x);\n    for (int y : second) use(y);\n}\n";

/// Gives an empty tree, and the diagnostics or the failure that `judge` gives for a unit and the number of the run.
struct Fake<F> {
    judge: F,
    runs: Cell<usize>,
}

impl<F: Fn(&str, usize) -> Result<String, String>> Compiler for Fake<F> {
    fn name(&self) -> &str {
        "Fake"
    }

    fn version(&self) -> u32 {
        99
    }

    fn ask(&self, query: &Query<'_>) -> Result<Facts, String> {
        self.runs.set(self.runs.get() + 1);
        let diagnostics = (self.judge)(&query.unit.text, self.runs.get())?;
        let tree = br#"{"kind": "TranslationUnitDecl"}"#.to_vec();
        Facts::read(Printout { tree, diagnostics, ..Printout::default() }, &query.unit, query.syntax, false)
    }
}

fn lower_with(
    source: &str,
    judge: impl Fn(&str, usize) -> Result<String, String>,
) -> (Result<Lowered, Refusal>, usize) {
    let fake = Fake { judge, runs: Cell::new(0) };
    let request = Request {
        standard: Standard::Cxx20,
        rules: [RuleName::RangeFor].into_iter().collect(),
        focus: &Focus::default(),
        prelude: "",
        loans: &[],
        warnings: false,
        compile_fail: false,
        suggest_rules: false,
        compiler: Some(&fake),
    };
    (lower(source, request), fake.runs.get())
}

/// An error that is at no place in the text, if the unit has some words.
fn error_if(unit: &str, words: &str) -> Result<String, String> {
    Ok(if unit.contains(words) { "lib.h:1:1: error: refused".to_owned() } else { String::new() })
}

#[test]
fn accepted_sugar_costs_two_runs() {
    let (lowered, runs) = lower_with(LOOPS, |_, _| Ok(String::new()));
    let report = lowered.unwrap().report;
    assert!(report.status == Status::Compiles && report.kept.is_empty() && !report.listing.code.contains(" : "));
    assert_eq!(runs, 2);
}

#[test]
fn only_the_rewrite_at_fault_is_withdrawn() {
    let report = lower_with(LOOPS, |unit, _| error_if(unit, "= second;")).0.unwrap().report;
    assert!(report.listing.code.contains("= first;") && report.listing.code.contains("for (int y : second)"));
    assert_eq!(report.kept.iter().map(|kept| kept.line).collect::<Vec<_>>(), [3]);
    assert!(!report.kept[0].text.contains("refused"));
}

#[test]
fn the_search_for_a_fault_has_a_budget() {
    let source = format!("void f() {{\n{}}}\n", "for (int x : all) use(x);\n".repeat(200));
    let (lowered, runs) = lower_with(&source, |unit, _| error_if(unit, "__range"));
    assert_eq!(lowered.unwrap().report.listing.code, source);
    assert!(runs < 100, "{runs}");
}

#[test]
fn a_compiler_that_stops_at_once_refuses_the_example() {
    let refusal = lower_with(LOOPS, |_, _| Err("the compiler crashed".to_owned())).0.unwrap_err();
    assert_eq!(refusal.reason, "the compiler crashed");
}

#[test]
fn a_compiler_that_stops_later_is_blamed_and_not_run_again() {
    let judge = |_: &str, run| if run == 1 { Ok(String::new()) } else { Err("the compiler crashed".to_owned()) };
    let (lowered, runs) = lower_with(LOOPS, judge);
    let lowered = lowered.unwrap();
    assert!(matches!(lowered.shortcoming, Some(Shortcoming::Trouble(_))) && lowered.report.listing.code == LOOPS);
    assert_eq!(runs, 2);
}

#[test]
fn a_tree_that_cannot_be_read_is_no_empty_tree() {
    let printout = Printout { tree: b"{\"kind\":".to_vec(), ..Printout::default() };
    let read = Facts::read(printout, &Unit::default(), &Syntax::new(""), false);
    assert!(read.is_err_and(|reason| reason.contains("cannot be read")));
}
