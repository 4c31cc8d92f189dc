//! Under `explain`, each `tests/puzzles/TOPIC/NAME.cpp` shows the fact on its `// shows:` line, and little else.
//!
//! Each `// says: TEXT` line is a part of that fact, which a comment or note must hold.

use std::fs;
use std::path::Path;

use libtest_mimic::Trial;

use super::programs::{self, text, texts};
use crate::support::{Tool, trial};

/// One for the fact, and three others.
const MOST_NOTES: usize = 4;

pub fn trials() -> Vec<Trial> {
    programs::files("puzzles")
        .into_iter()
        .map(|(name, path)| trial(name, &[Tool::Clang], move || check(&path)))
        .collect()
}

fn check(path: &Path) {
    let file = fs::read_to_string(path).unwrap();
    let (head, source): (Vec<_>, Vec<_>) = file.split_inclusive('\n').partition(|line| line.starts_with("// s"));
    let values = |key: &'static str| head.iter().filter_map(move |line| Some(line.strip_prefix(key)?.trim()));
    let source = source.concat();
    let report = programs::report(&source, &["--rules", "explain", "--std", values("// std:").next().unwrap()]);
    let shown = format!("{}\n{}", text(&report, "code"), texts(&report, "notes"));
    assert_eq!(text(&report, "status"), "compiles");
    assert!(!shown.contains("<stdin>") && !shown.contains("(lambda at"), "Clang's own name for a type in:\n{shown}");
    let notes = report["notes"].as_array().unwrap().iter().filter(|note| !note["rule"].is_null()).count();
    if values("// shows:").eq(["nothing"]) {
        assert!(text(&report, "code") == source && notes == 0, "{shown}");
        return;
    }
    assert!(values("// says:").count() > 0, "no `// says:` line for:\n{shown}");
    for words in values("// says:") {
        assert!(!source.contains(words) && shown.contains(words), "nothing adds \"{words}\" in:\n{shown}");
    }
    assert!(notes <= MOST_NOTES, "too many notes in:\n{shown}");
}
