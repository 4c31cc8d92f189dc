//! Lowers, compiles and runs C++, and checks what must hold of every report.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::support::{Tool, desugar, lower, run, run_with_input};

/// The `.cpp` files under a folder of `tests/`, each with its name from there.
pub fn files(folder: &str) -> Vec<(String, PathBuf)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
    let (mut pending, mut found) = (vec![root.join(folder)], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "cpp") {
            found.push((path.strip_prefix(&root).unwrap().with_extension("").display().to_string(), path));
        }
    }
    found.sort();
    found
}

pub fn report(source: &str, flags: &[&str]) -> Value {
    let mut command = if flags.contains(&"--no-clang") { desugar() } else { lower() };
    command.args(flags.contains(&"--no-clang").then_some("lower")).args(["--format", "json"]).args(flags).arg("-");
    let ran = run_with_input(&mut command, source);
    assert_eq!(ran.code, Some(0), "{}\nwhen lowering:\n{source}", ran.stderr);
    let report = ran.json();
    let is_our_fault = texts(&report, "kept").contains("No plain form was found");
    assert!(!is_our_fault, "a rule wrote code that does not compile, for:\n{source}");
    check_map(&report, text(&report, "source"));
    report["steps"].as_array().unwrap().iter().for_each(|step| check_map(step, text(&report, "source")));
    report
}

pub fn text<'a>(value: &'a Value, key: &str) -> &'a str {
    value[key].as_str().unwrap_or_else(|| panic!("no `{key}` in {value}"))
}

/// The texts of `notes`, `kept` or `diagnostics`, a line each.
pub fn texts(report: &Value, key: &str) -> String {
    report[key].as_array().unwrap().iter().map(|entry| format!("{}\n", text(entry, "text"))).collect()
}

/// The map covers the code, and what it calls the author's text is the author's text.
fn check_map(listing: &Value, source: &str) {
    let range = |span: &Value| span["start"].as_u64().unwrap() as usize..span["end"].as_u64().unwrap() as usize;
    let (code, mut covered) = (text(listing, "code"), 0);
    for segment in listing["map"].as_array().unwrap() {
        let (output, origin) = (range(&segment["output"]), range(&segment["source"]));
        assert_eq!(output.start, covered, "a gap in the map of:\n{code}");
        covered = output.end;
        assert!(source.get(origin.clone()).is_some(), "{segment} is outside:\n{source}");
        assert!(!segment["rule"].is_null() || code[output] == source[origin], "{segment} is no copy in:\n{code}");
    }
    assert_eq!(covered, code.len());
}

pub fn assert_no_internal_names(code: &str) {
    for name in ["std::_", "__gnu_cxx", "basic_string", "__closure_at", "__desugar"] {
        assert!(!code.contains(name), "`{name}` shows in:\n{code}");
    }
}

/// The exit code and output of a program, or the compiler's errors. Several tests and runs build the same program, so
/// the result is kept under all that it depends on.
pub fn behaviour(compiler: Tool, program: &str, standard: &str) -> Result<(Option<i32>, String), String> {
    let binary = fs::canonicalize(compiler.path()).unwrap();
    let mut hasher = DefaultHasher::new();
    (compiler.path(), fs::metadata(binary).unwrap().modified().unwrap(), program, standard).hash(&mut hasher);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("behaviour");
    let path = folder.join(format!("{:016x}", hasher.finish()));
    if let Ok(known) = fs::read(&path) {
        return serde_json::from_slice(&known).unwrap();
    }
    let found = build_and_run(compiler, program, standard);
    fs::create_dir_all(&folder).unwrap();
    let file = tempfile::NamedTempFile::new_in(&folder).unwrap();
    serde_json::to_writer(&file, &found).unwrap();
    file.persist(path).unwrap();
    found
}

fn build_and_run(compiler: Tool, program: &str, standard: &str) -> Result<(Option<i32>, String), String> {
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join("program");
    let mut command = Command::new(compiler.path());
    command.arg(format!("-std={}", standard.replace("23", "2b"))).args(["-w", "-x", "c++", "-", "-o"]).arg(&binary);
    let built = run_with_input(&mut command, program);
    if built.code != Some(0) {
        return Err(built.stderr);
    }
    let ran = run(Command::new(binary).current_dir(folder.path()));
    Ok((ran.code, ran.stdout))
}

/// Each lowering does what the original does, under Clang and, unless one Clang is being tested, under g++.
pub fn assert_same_behaviour(original: &str, lowerings: &[&str], standard: &str) {
    let wants_gxx = std::env::var_os("DESUGAR_TEST_CLANG").is_none() || std::env::var_os("DESUGAR_TEST_GXX").is_some();
    let also_gxx = wants_gxx && Tool::Gxx.find().is_some();
    for compiler in [Some(Tool::Clang), also_gxx.then_some(Tool::Gxx)].into_iter().flatten() {
        let expected = behaviour(compiler, original, standard);
        if let Err(errors) = &expected {
            assert!(compiler == Tool::Gxx, "the original does not compile:\n{errors}\n{original}");
            continue;
        }
        for lowered in lowerings.iter().filter(|lowered| **lowered != original) {
            let found = behaviour(compiler, lowered, standard);
            // Where g++ departs from Clang on the original, a lowering may spell out what Clang does.
            let follows_clang = || found == behaviour(Tool::Clang, original, standard);
            assert!(
                found == expected || follows_clang(),
                "{}: expected {expected:?}\nfound {found:?}\nfrom:\n{lowered}",
                compiler.name()
            );
        }
    }
}
