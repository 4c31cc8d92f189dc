//! The rules that answer in comments, against what programs print and what type traits say.

use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::Trial;

use crate::support::{Tool, lower, run, run_with_input, trial, trials};

pub fn trials() -> Vec<Trial> {
    let traced = ["jumps", "temporaries", "controls", "classes"].into_iter().flat_map(|name| {
        // Before C++17 the tree holds copies that are elided. An `if` had no init-statement then.
        let standards =
            ["c++14", "c++20"].into_iter().filter(move |&standard| name != "controls" || standard != "c++14");
        standards.map(move |standard| {
            trial(format!("destructors_of_{name}_in_{standard}"), &[Tool::Clang], move || trace(name, standard))
        })
    });
    Vec::from_iter(traced.chain(trials![needs &[Tool::Clang] => special_members_agree_with_type_traits]))
}

fn read(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tracing").join(name)).unwrap()
}

fn lowered(source: &str, rule: &str, standard: &str) -> String {
    run_with_input(lower().args(["--rules", rule, "--std", standard, "-"]), source).exits(0).stdout
}

fn compile(source: &str, standard: &str, folder: &Path) -> PathBuf {
    let program = folder.join("program");
    let mut clang = Command::new(Tool::Clang.path());
    run_with_input(clang.args([&format!("-std={standard}"), "-w", "-x", "c++", "-", "-o"]).arg(&program), source)
        .exits(0);
    program
}

/// Turns each comment into code that prints what it foretells, and compares that with what the destructors print.
fn trace(name: &str, standard: &str) {
    let source = format!("#include <cstdio>\n{}{}", read("tracer.h"), read(&format!("{name}.cpp")));
    let code = lowered(&source, "lifetime", standard);
    let folder = tempfile::tempdir().unwrap();
    let printed = run(&mut Command::new(compile(&foretelling(&code), standard, folder.path()))).exits(0).stdout;
    let mut actual = printed.lines().filter(|line| *line == "step" || line.starts_with("destroyed ")).peekable();
    for line in printed.lines().filter(|line| !line.starts_with("destroyed ")) {
        let (certainty, object) = line.split_once(' ').unwrap_or((line, ""));
        let expected = if line == "step" { line.to_owned() } else { format!("destroyed {object}") };
        let came_true = actual.next_if_eq(&expected.as_str()).is_some();
        assert!(came_true || certainty == "maybe", "{line:?}, but {:?}\n{code}\n{printed}", actual.peek());
    }
    assert_eq!(actual.next(), None, "no comment foretells it\n{code}\n{printed}");
}

fn foretelling(code: &str) -> String {
    let (mut program, mut lines) = (Vec::<String>::new(), code.lines().peekable());
    while let Some(line) = lines.next() {
        let Some((lead, list)) = line.trim().strip_prefix("// destroyed ").and_then(|rest| rest.split_once(':')) else {
            program.push(line.to_owned());
            continue;
        };
        let mut items: Vec<&str> = list.split(", then ").filter(|item| !item.is_empty()).collect();
        items.extend(std::iter::from_fn(|| lines.next_if(|line| line.trim().starts_with("//   "))));
        let print = |item: &&str| {
            let is_unsure =
                item.contains(" (if ") || item.contains(" (unless ") || lead.starts_with("when the condition");
            // A tracer is named after its variable, or by the literal that it is made from.
            let name = item.split('"').nth(1).or(item.split('`').nth(1)).unwrap();
            format!("std::puts(\"{} {name}\");", if is_unsure { "maybe" } else { "surely" })
        };
        let prints: String = items.iter().map(print).collect();
        let is_jump = lead.starts_with("by the ") || lead.contains("exception leaves");
        match lead {
            "at exit" => program.push(format!("struct Last {{ ~Last() {{ {prints} }} }} last;")),
            _ if lead.starts_with("by `~") => {}
            _ => program.insert(program.len() - usize::from(is_jump), prints),
        }
    }
    program.join("\n")
}

const ABILITIES: &str = "
template <class T, class... From> concept built = requires { new T(std::declval<From>()...); };
template <class T, class From> concept assigned = std::is_assignable_v<T&, From>;
int main() {}
";

fn special_members_agree_with_type_traits() {
    let code = lowered(&read("special-members.cpp"), "special-members", "c++20");
    let (mut classes, mut labelled, mut claims) = (Vec::<(usize, &str)>::new(), Vec::new(), Vec::new());
    for line in code.lines() {
        let (depth, text) = (line.len() - line.trim_start().len(), line.trim());
        classes.retain(|class| class.0 < depth || text.is_empty());
        if let Some((_, rest)) = text.split_once("struct ").or(text.strip_prefix("union ").map(|rest| ("", rest))) {
            classes.push((depth, rest.split(' ').next().unwrap()));
            labelled.clear();
        }
        let Some(comment) = text.strip_prefix("//").map(str::trim) else { continue };
        if comment.starts_with("In ") {
            labelled = comment.split('`').skip(1).step_by(2).map(str::to_owned).collect();
        }
        let plain = match classes.iter().map(|class| class.1).collect::<Vec<_>>().join("::") {
            name if name == "Unused" => vec!["Unused<int>".to_owned()],
            name => vec![name],
        };
        for class in if labelled.is_empty() { &plain } else { &labelled } {
            claims.extend(claim(comment, class).map(|claim| format!("static_assert({claim}); // {comment}\n")));
        }
    }
    assert!(claims.len() > 130, "only {} members are described\n{code}", claims.len());
    compile(&format!("{code}{ABILITIES}{}", claims.concat()), "c++20", tempfile::tempdir().unwrap().path());
}

/// What must hold of a class if a comment about it is right.
fn claim(comment: &str, class: &str) -> Option<String> {
    let falls_back = |ability: &str| format!("{ability}<{class}, {class}&&> == {ability}<{class}, const {class}&>");
    if comment.starts_with("No default constructor") {
        return Some(format!("!built<{class}>"));
    }
    if comment.starts_with("No move") {
        return Some(falls_back(if comment.starts_with("No move constructor") { "built" } else { "assigned" }));
    }
    let (head, rest) = comment.split_once(" = ")?;
    let is_deleted = rest.starts_with("delete") || rest.contains("` is deleted");
    let ability = if head.contains("operator=") { "assigned" } else { "built" };
    let holds = match head {
        _ if head.starts_with('~') => format!("std::is_destructible_v<{class}>"),
        _ if head.ends_with("()") => format!("built<{class}>"),
        _ if head.ends_with("&&)") && is_deleted => return Some(falls_back(ability)),
        _ if head.ends_with("&&)") => format!("{ability}<{class}, {class}&&>"),
        _ => format!("{ability}<{class}, {}{class}&>", if head.contains("(const ") { "const " } else { "" }),
    };
    Some(if is_deleted { format!("!{holds}") } else { format!("{holds} || std::is_abstract_v<{class}>") })
}
