//! Each `tests/cases/RULE/NAME.cpp` lowers to the `NAME.expected` beside it, and a program behaves as before.
//!
//! A first line `// lower: FLAGS` gives flags for `lower`; `--since-clang=N` among them skips older compilers,
//! and `--not-with-libc++` that library.
//! `DESUGAR_BLESS=1` writes the expected files. Where one version of Clang rightly gives another result, it is
//! in `NAME.clang-N.expected` or `NAME.libc++.expected`, which `DESUGAR_BLESS=version` writes.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use libtest_mimic::Trial;

use super::programs::{self, text};
use crate::support::{Tool, trial};

pub fn trials() -> Vec<Trial> {
    let case = |(name, path): (String, PathBuf)| {
        let file = fs::read_to_string(&path).unwrap();
        let first_line = file.lines().next().unwrap_or("");
        let since = first_line.split_whitespace().find_map(|flag| flag.strip_prefix(SINCE));
        let is_skipped = first_line.contains(NOT_WITH_LIBCXX) && has_libcxx();
        trial(name, &[since.map_or(Tool::Clang, |since| Tool::ClangSince(since.parse().unwrap()))], move || {
            check(&path)
        })
        .with_ignored_flag(is_skipped)
    };
    programs::files("cases").into_iter().map(case).collect()
}

const SINCE: &str = "--since-clang=";
const NOT_WITH_LIBCXX: &str = "--not-with-libc++";

fn has_libcxx() -> bool {
    Tool::Clang.find().is_some_and(|path| path.to_string_lossy().ends_with("libc++"))
}

fn check(path: &Path) {
    let file = fs::read_to_string(path).unwrap();
    let (flags, source) = file.strip_prefix("// lower:").and_then(|rest| rest.split_once('\n')).unwrap_or(("", &file));
    let flags: Vec<_> =
        flags.split_whitespace().filter(|flag| !flag.starts_with(SINCE) && *flag != NOT_WITH_LIBCXX).collect();
    let variant = if has_libcxx() { "libc++".to_owned() } else { format!("clang-{}", crate::support::clang_version()) };
    let report = programs::report(source, &flags);
    let (code, status) = (text(&report, "code"), text(&report, "status"));
    programs::assert_no_internal_names(code);
    if status == "compiles"
        && source.contains("int main(")
        && source.contains("#include")
        && !differs_only_in_comments(source, code)
    {
        programs::assert_same_behaviour(source, &[code], text(&report, "standard"));
    }
    let mut found = format!("{code}\n// {status}\n");
    for (key, label) in [("notes", ""), ("kept", " kept")] {
        for note in report[key].as_array().unwrap() {
            // The compiler's own words differ between its versions.
            let said = text(note, "text").split("the compiler says").next().unwrap().trim_end();
            writeln!(found, "// line {}{label}: {said}", note["line"]).unwrap();
        }
    }
    let (general, special) = (path.with_extension("expected"), path.with_extension(format!("{variant}.expected")));
    let snapshot = if special.exists() { &special } else { &general };
    let expected = fs::read_to_string(snapshot).unwrap_or_default();
    match std::env::var("DESUGAR_BLESS").as_deref() {
        _ if expected == found => {}
        Ok("version") => fs::write(special, found).unwrap(),
        Ok(_) => fs::write(snapshot, found).unwrap(),
        Err(_) => {
            panic!("{}", similar::TextDiff::from_lines(&expected, &found).unified_diff().header("expected", "found"))
        }
    }
}

/// Such a program needs no run, and may be one whose behaviour is undefined.
fn differs_only_in_comments(source: &str, code: &str) -> bool {
    let without_comments = |text: &str| {
        let lines = text.lines().map(|line| line.split("//").next().unwrap());
        lines.flat_map(str::split_whitespace).collect::<String>()
    };
    without_comments(source) == without_comments(code)
}
