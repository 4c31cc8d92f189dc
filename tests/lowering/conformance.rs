//! Programs that expose wrong lowerings. Each must behave the same under the default rules and under all.

use std::fs;

use libtest_mimic::Trial;

use super::programs::{self, text, texts};
use crate::support::{Tool, trial};

/// Clang has had the last of the C++26 forms, binding packs and bindings as conditions, since this version.
const HAS_CXX26_FORMS: u32 = 21;

/// Templates whose instantiations disagree about what the sugar means.
const KEPT: [&str; 3] =
    ["cxx26/binding-pack-in-template", "structured-binding/dependent-initialiser", "subscript/overloaded-is-a-call"];

pub fn trials() -> Vec<Trial> {
    let files = programs::files("conformance").into_iter();
    files
        .map(|(name, path)| {
            let compiler = if name.contains("/cxx26/") { Tool::ClangSince(HAS_CXX26_FORMS) } else { Tool::Clang };
            trial(name.clone(), &[compiler], move || check(&name, &fs::read_to_string(path).unwrap()))
        })
        .collect()
}

fn check(name: &str, source: &str) {
    let standard = source.lines().next().and_then(|line| line.strip_prefix("// std: ")).unwrap_or("c++17").trim();
    if name.contains("/coroutine/") {
        return check_coroutines(name, source, standard);
    }
    let [sugar, all] = ["sugar", "all"].map(|rules| programs::report(source, &["--std", standard, "--rules", rules]));
    if text(&sugar, "status") != "compiles" {
        assert!(
            programs::behaviour(Tool::Clang, source, standard).is_err(),
            "it compiles, but its status does not say so"
        );
        return;
    }

    programs::assert_no_internal_names(text(&all, "code"));
    programs::assert_same_behaviour(source, &[text(&sugar, "code"), text(&all, "code")], standard);

    let is_kept = KEPT.iter().any(|kept| name.ends_with(kept));
    assert_eq!(!texts(&sugar, "kept").is_empty(), is_kept, "kept: {}", texts(&sugar, "kept"));
    // Generated code indexes the arrays that it copies or binds, so subscripts are left out.
    let again = programs::report(
        text(&sugar, "code"),
        &["--std", standard, "--rules", "range-for,init-statement,structured-binding,lambda"],
    );
    assert!(is_kept || again["rules"].as_array().unwrap().is_empty(), "sugar is left in:\n{}", text(&sugar, "code"));
}

/// Frames are long, so only one program goes through every pass. The others alternate between the two usual requests.
fn check_coroutines(name: &str, source: &str, standard: &str) {
    let rules = match name.ends_with("loop-local-break-continue") {
        true => "all",
        false => ["coroutine", "sugar,coroutine"][name.len() % 2],
    };
    let report = programs::report(source, &["--std", standard, "--rules", rules]);
    let code = text(&report, "code");
    let kept = report["kept"].as_array().unwrap().iter().filter(|kept| text(kept, "rule") == "coroutine");
    assert_eq!(kept.count(), 0, "kept: {}", texts(&report, "kept"));
    assert!(code.contains("struct __Frame"), "no frame is in:\n{code}");
    assert!(!texts(&report, "notes").contains("__promise"), "a note explains the frame: {}", texts(&report, "notes"));
    programs::assert_no_internal_names(code);
    programs::assert_same_behaviour(source, &[code], standard);
}
