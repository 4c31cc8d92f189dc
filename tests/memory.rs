//! The rules `layout` and `virtual`, against what generated programs find when they run.

use std::fmt::Write;

use libtest_mimic::Trial;
use serde_json::Value;

use crate::lowering::generated::Random;
use crate::lowering::programs::{self, text};
use crate::support::{Tool, trial};

const STANDARD: &str = "c++17";

pub fn trials() -> Vec<Trial> {
    let count = std::env::var("DESUGAR_SEEDS").map_or(5, |count| count.parse().unwrap());
    let of_seed = |seed: u64| {
        [
            trial(format!("offsets/seed-{seed}"), &[Tool::Clang], move || offsets_are_those_of_the_program(seed)),
            trial(format!("calls/seed-{seed}"), &[Tool::Clang], move || calls_run_what_is_foretold(seed)),
        ]
    };
    (0..count).flat_map(of_seed).collect()
}

fn output(program: &str) -> String {
    let (code, printed) =
        programs::behaviour(Tool::Clang, program, STANDARD).unwrap_or_else(|errors| panic!("{errors}"));
    assert_eq!(code, Some(0), "{printed}\n{program}");
    printed
}

fn list<'a>(value: &'a Value, key: &str) -> &'a [Value] {
    value[key].as_array().unwrap_or_else(|| panic!("no `{key}` in {value}"))
}

/// Classes `C0`, `C1` and so on, in which each base occurs once. `members` writes the body of one.
fn hierarchy(
    random: &mut Random,
    count: usize,
    mut members: impl FnMut(&mut Random, usize, &[usize]) -> String,
) -> (String, Vec<Vec<usize>>) {
    // A class is inherited either always virtually or never.
    let is_shared: Vec<bool> = (0..count).map(|_| random.below(3) == 0).collect();
    let mut ancestry: Vec<Vec<usize>> = Vec::new();
    let mut code = String::new();
    for class in 0..count {
        let mut ancestors = Vec::new();
        let mut bases = Vec::new();
        for _ in 0..random.below(4).min(class) {
            let base = random.below(class);
            let brought = || ancestry[base].iter().copied().chain([base]);
            if !ancestors.contains(&base) && brought().all(|other| is_shared[other] || !ancestors.contains(&other)) {
                ancestors.extend(brought().filter(|other| !ancestors.contains(other)).collect::<Vec<_>>());
                bases.push(format!("{}C{base}", if is_shared[base] { "virtual " } else { "" }));
            }
        }
        let colon = if bases.is_empty() { "" } else { " : " };
        writeln!(code, "struct C{class}{colon}{} {{\n{}}};", bases.join(", "), members(random, class, &ancestors))
            .unwrap();
        ancestry.push(ancestors);
    }
    (code, ancestry)
}

fn data_members(random: &mut Random, class: usize) -> String {
    const TYPES: [&str; 8] = ["char", "bool", "short", "int", "float", "double", "void*", "long double"];
    let mut body = if random.below(4) == 0 { format!("    virtual void f{class}() {{}}\n") } else { String::new() };
    for member in 0..random.below(5) {
        let name = format!("m{class}_{member}");
        let ty = random.pick(&TYPES);
        let declaration = match random.below(10) {
            0 | 1 => format!("{} {name} : {}", random.pick(&["unsigned", "unsigned short"]), 1 + random.below(14)),
            2 => format!("{ty} {name}[{}]", 1 + random.below(20)),
            3 => format!("union {{ {ty} {name}; char {name}_bytes[{}]; }}", 1 + random.below(12)),
            4 if class > 0 => format!("C{} {name}", random.below(class)),
            5 => format!("alignas(16) {ty} {name}"),
            _ => format!("{ty} {name}"),
        };
        writeln!(body, "    {declaration};").unwrap();
    }
    body
}

const CHECKS: &str = r#"
#include <cstddef>
#include <cstdio>
#include <cstring>
#define CHECK(...) std::puts((__VA_ARGS__) ? "true" : "false: " #__VA_ARGS__);
template <class T> T object;
long distance(const void* whole, const void* part) { return (const char*)part - (const char*)whole; }
bool is_set(const void* whole, long bit) { return ((const unsigned char*)whole)[bit / 8] >> bit % 8 & 1; }
template <class T> bool has_only_bits(const T& now, const void* before, long first, long width) {
    for (long bit = 0; bit < 8 * (long)sizeof now; ++bit)
        if ((is_set(&now, bit) != is_set(before, bit)) != (first <= bit && bit < first + width)) return false;
    return true;
}
bool is_zero(const void* whole, long first, long width) {
    for (long bit = first; bit < first + width; ++bit) if (is_set(whole, bit)) return false;
    return true;
}
char before[1 << 16];
"#;

fn offsets_are_those_of_the_program(seed: u64) {
    const CLASSES: usize = 12;
    let (classes, _) = hierarchy(&mut Random(seed), CLASSES, |random, class, _| data_members(random, class));
    let report = programs::report(&classes, &["--rules", "layout", "--std", STANDARD]);
    assert_eq!(list(&report, "pictures").len(), CLASSES, "{}\n{classes}", report["kept"]);
    let mut checks = String::new();
    for picture in list(&report, "pictures") {
        let class = text(picture, "class");
        write!(checks, "{{ using T = {class}; T& o = object<T>;").unwrap();
        writeln!(checks, "CHECK(sizeof({class}) == {} && alignof(T) == {})", picture["size"], picture["alignment"])
            .unwrap();
        let is_plain = list(picture, "parts").iter().all(|part| part["kind"] != "virtual-base");
        checks.extend(list(picture, "parts").iter().map(|part| claim(part, is_plain)));
        checks += "}\n";
    }
    let drawn = report["pictures"].to_string();
    let declared = regex::Regex::new(r"\bm\d+_\w+").unwrap();
    assert!(declared.find_iter(&classes).all(|member| drawn.contains(&format!("\"{}\"", member.as_str()))));
    let printed = output(&format!("{CHECKS}{classes}int main() {{\n{checks}}}\n"));
    assert!(printed.lines().count() > CLASSES && !printed.contains("false"), "{printed}\n{classes}");
}

/// What must hold of the object `o`, which is static and so starts as zeros but for its vtable pointers.
fn claim(part: &Value, allows_offsetof: bool) -> String {
    let name = text(part, "name");
    let offset = part["offset"].as_u64().unwrap();
    let size = part["size"].as_u64().unwrap();
    let first = offset * 8 + part["bits"]["first"].as_u64().unwrap_or(0);
    let width = part["bits"]["width"].as_u64().unwrap_or(size * 8);
    match text(part, "kind") {
        "member" if part["bits"].is_object() => format!(
            "std::memcpy(before, (void*)&o, sizeof o); o.{name} = -1; \
             CHECK(has_only_bits(o, before, {first}, {width})) o.{name} = 0;\n"
        ),
        "member" if allows_offsetof => format!("CHECK(offsetof(T, {name}) == {offset} && sizeof o.{name} == {size})\n"),
        "member" => format!("CHECK(distance(&o, &o.{name}) == {offset} && sizeof o.{name} == {size})\n"),
        "base" | "virtual-base" => format!("CHECK(distance(&o, static_cast<{name}*>(&o)) == {offset})\n"),
        "vtable-pointer" => format!("CHECK(!is_zero(&o, {first}, {width}))\n"),
        "padding" => format!("CHECK(is_zero(&o, {first}, {width}))\n"),
        _ => String::new(),
    }
}

/// Each function prints the line of its call and its own name. Some are not virtual, and some are `const`.
fn functions(random: &mut Random, class: usize, ancestors: usize) -> String {
    let mut body = String::new();
    for name in ["f", "g", "h"] {
        // Only a declaration here keeps the name, and its final overrider, unambiguous.
        let qualifiers = match random.below(6) {
            _ if ancestors > 1 => vec!["", " const"],
            0 => vec![" const"],
            1 | 2 if ancestors > 0 => continue,
            _ => vec![""],
        };
        for qualifier in qualifiers {
            let keyword = random.pick(&["", "virtual "]);
            let print = format!("std::printf(\"%d C{class}::{name}(int){qualifier}\\n\", line);");
            writeln!(body, "    {keyword}void {name}(int line){qualifier} {{ {print} }}").unwrap();
        }
    }
    body
}

fn calls_run_what_is_foretold(seed: u64) {
    const CLASSES: usize = 7;
    const CALLS: usize = 60;
    let mut random = Random(seed);
    let (classes, ancestry) = hierarchy(&mut random, CLASSES, |random, class, ancestors| {
        let call = format!("{}(__LINE__);", random.pick(&["f", "g", "h"]));
        functions(random, class, ancestors.len()) + &format!("    C{class}() {{\n        {call}\n    }}\n")
    });
    let mut program = format!("#include <cstdio>\n{classes}int main() {{\n");
    for _ in 0..CALLS {
        let class = random.below(CLASSES);
        let view = random.pick(&[&ancestry[class][..], &[class]].concat());
        let name = random.pick(&["f", "g", "h"]);
        let (setup, call) = match random.below(5) {
            0 => (format!("C{view}& r = o;"), format!("r.{name}")),
            1 => (format!("C{view} other, *p = &other; p = &o;"), format!("p->{name}")),
            2 => (format!("C{view} copy = o;"), format!("copy.{name}")),
            3 => (format!("C{view}* p = &o;"), format!("p->C{view}::{name}")),
            _ => (format!("C{view}* p = new C{class};"), format!("(*p).{name}")),
        };
        writeln!(program, "{{ C{class} o; {setup}\n{call}(__LINE__);\n}}").unwrap();
    }
    program += "}\n";
    let report = programs::report(&program, &["--rules", "virtual", "--std", STANDARD]);
    let code = text(&report, "code");
    assert_eq!(list(&report, "kept"), [] as [Value; 0], "{code}");
    let foretelling = regex::Regex::new(r"\(__LINE__\); +// .*(?:calls|runs) (.*)$").unwrap();
    let foretold: Vec<_> =
        code.lines().map(|line| foretelling.captures(line).map(|found| found[1].to_owned())).collect();
    // The comments may have moved the lines, so it is the commented program that runs.
    let printed = output(code);
    let mut confirmed = 0;
    for (line, function) in printed.lines().map(|entry| entry.split_once(' ').unwrap()) {
        let Some(expected) = &foretold[line.parse::<usize>().unwrap() - 1] else { continue };
        assert_eq!(expected, function, "on line {line} of\n{code}");
        confirmed += 1;
    }
    assert!(confirmed >= CALLS / 2, "only {confirmed} calls are foretold in\n{code}");
}
