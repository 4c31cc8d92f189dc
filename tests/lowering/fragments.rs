//! Snippets as books print them. The first line of each says what is expected, and this table checks it.

use std::fs;

use libtest_mimic::Trial;

use super::programs::{self, text, texts};
use crate::support::{Tool, trial};

/// A file, its status, what its code has (or lacks, after `!`), and what its notes and diagnostics say.
const EXPECTED: [(&str, &str, &[&str], &[&str]); 16] = [
    ("bare-lambda", "unchecked", &["class __lambda {", "& sum;", "{factor, sum}"], &[]),
    ("default-capture-unknown", "unchecked", &["    int limit;", "__lambda_over(limit);"], &["`threshold` is unknown"]),
    ("dots", "unchecked", &["2};\n...\n{", "*__begin;\n        ...\n", "{ … use(args...); }", "class... Ts"], &[]),
    ("grammar-gaps", "compiles", &["auto& stop QUIET = *__begin;", "__lambda_braced(1)", "__lambda_round(2)"], &[]),
    (
        "member-out-of-class",
        "unchecked",
        &["const Meter* __this;", "__this->scale"],
        &["`scale` is assumed to be a member"],
    ),
    (
        "mixed-scopes",
        "compiles",
        &["\nint total(", "    int rate;", "int operator()(int net)", "\nwith_tax(total"],
        &[],
    ),
    ("no-std-prefix", "compiles", &["const std::string& part = ", "const int& count = ", "!#include", "!using"], &[]),
    (
        "one-bad-line",
        "rejected",
        &["int& level;", "int level;", "operator()() const { level = 2; }"],
        &["cannot assign"],
    ),
    ("partly-known", "unchecked", &["auto __end = __range + 3;"], &["an array of 3"]),
    ("pasted-from-the-web", "compiles", &["int größe = *__begin;", "// 未使用", "!\u{a0}"], &[]),
    (
        "pointer-range",
        "rejected",
        &["__range = cursor;", "!*cursor"],
        &["argument-dependent lookup only", "namespace `std`", "invalid range"],
    ),
    ("pseudo-code", "unchecked", &["class __lambda_timed", "        start the clock;\n"], &[]),
    ("redefinition", "unchecked", &["    int count;", "    int& count;", "// or"], &[]),
    (
        "top-level-return",
        "unchecked",
        &["{\n    auto hit = index.find(key);\n    if (hit !=", "return hit->second;"],
        &[],
    ),
    ("undeclared-binding", "unchecked", &["std::get<1>("], &["assumed to be tuple-like", "an array", "data members"]),
    (
        "undeclared-range",
        "unchecked",
        &["__range.begin()"],
        &["assumed to have the members", "An array", "free functions"],
    ),
];

pub fn trials() -> Vec<Trial> {
    let check = |name: String, source: String| {
        let (_, status, in_code, in_notes) =
            EXPECTED.iter().find(|entry| name == format!("fragments/{}", entry.0)).unwrap();
        let report = programs::report(&source, &[]);
        let code = text(&report, "code").split_once('\n').unwrap().1;
        let said = texts(&report, "notes") + &texts(&report, "diagnostics");
        assert_eq!((text(&report, "status"), &*texts(&report, "kept")), (*status, ""));
        for part in *in_code {
            let holds = part.strip_prefix('!').map_or(code.contains(part), |absent| !code.contains(absent));
            assert!(holds || format!("\n{code}").contains(part), "{part:?} in:\n{code}");
        }
        in_notes.iter().for_each(|part| assert!(said.contains(part), "{part:?} in:\n{said}"));
        programs::assert_no_internal_names(code);

        let alone = programs::report(&source, &["--no-clang"]);
        assert_eq!((text(&alone, "status"), &alone["rules"]), ("unchecked", &report["rules"]));
    };
    let files = programs::files("fragments").into_iter();
    files
        .map(|(name, path)| trial(name.clone(), &[Tool::Clang], move || check(name, fs::read_to_string(path).unwrap())))
        .collect()
}
