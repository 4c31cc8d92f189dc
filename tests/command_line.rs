//! `lower`, `rules` and `supports`: arguments, encodings, streams and exit codes.

use std::fs;

use libtest_mimic::Trial;

use crate::support::{Ran, Tool, desugar, lower, run, run_with_input, trials};

pub fn trials() -> Vec<Trial> {
    let plain = trials![needs &[] =>
        code_goes_to_stdout_and_notes_to_stderr,
        json_holds_the_report,
        no_rules_give_back_the_input,
        rule_lists_join_with_plus_or_comma,
        a_mistyped_rule_or_standard_gets_a_suggestion,
        every_encoding_reads_as_the_clean_file,
        other_scripts_are_read_in_their_code_page,
        unreadable_input_exits_with_2,
        input_over_the_limit_exits_with_2,
        a_very_long_line_is_named_but_not_quoted,
        colour_is_only_for_terminals,
        a_missing_clang_gives_one_warning,
        a_named_clang_must_exist,
        rules_lists_every_rule_that_a_list_accepts,
        every_renderer_is_supported,
        a_stray_byte_does_not_change_the_encoding,
    ];
    let compiled = trials![needs &[Tool::Clang] =>
        headers_are_found_beside_the_file,
        run_compares_both_versions,
        a_program_that_does_not_link_is_only_compiled,
        strict_fails_on_a_rejected_example,
        valid_code_is_never_rejected,
    ];
    Vec::from_iter(plain.into_iter().chain(compiled))
}

const LOOP: &str = "int sizes[] = {1, 2};\nint sum = 0;\nfor (int size : sizes) sum += sizes[0] + size;  // größe\n";

fn from_syntax(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    run_with_input(desugar().args(["lower", "--no-clang"]).args(arguments), input)
}

fn code_goes_to_stdout_and_notes_to_stderr() {
    let ran = from_syntax(&[], LOOP).exits(0).prints("__range").says("--> <stdin>:3:").says("status: unchecked");
    assert!(!ran.stdout.contains("note:"));
}

fn json_holds_the_report() {
    let report = from_syntax(&["--format", "json", "--rules", "range-for", "-"], LOOP).exits(0).json();
    assert_eq!(report["code"], from_syntax(&["--rules", "range-for"], LOOP).stdout);
    assert_eq!(report["status"], "unchecked");
    assert_eq!(report["rules"], serde_json::json!(["range-for"]));
    assert_eq!(report["kept"], serde_json::json!([]));
    assert!(report["notes"].as_array().unwrap().iter().any(|note| note["rule"] == "range-for" && note["line"] == 3));
}

fn no_rules_give_back_the_input() {
    for list in ["none", ""] {
        assert_eq!(from_syntax(&["--rules", list], LOOP).exits(0).stdout, LOOP);
    }
}

fn rule_lists_join_with_plus_or_comma() {
    let code = |list| from_syntax(&["--rules", list], LOOP).exits(0).stdout;
    assert_eq!(code("subscript+range-for"), code("range-for,subscript"));
    assert_eq!(code("subscript+range-for"), code("sugar"));
    assert_ne!(code("subscript+range-for"), code("range-for"));
}

fn a_mistyped_rule_or_standard_gets_a_suggestion() {
    from_syntax(&["--rules", "sugar+lamda"], LOOP).exits(2).says("did you mean `lambda`?");
    from_syntax(&["--rules", "range_for"], LOOP).exits(2).says("did you mean `range-for`?");
    from_syntax(&["--std", "cpp17"], LOOP).exits(2).says("did you mean `c++17`?");
    from_syntax(&["--std", "c++98"], LOOP).exits(2).says("`c++11`, `c++14`");
}

fn every_encoding_reads_as_the_clean_file() {
    let clean = from_syntax(&[], LOOP).exits(0).stdout;
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let (marked, windows) = (format!("\u{feff}{LOOP}"), LOOP.replace('\n', "\r\n"));
    let variants = [
        ("byte-order mark", marked.clone().into_bytes()),
        ("CRLF", windows.clone().into_bytes()),
        ("CR", LOOP.replace('\n', "\r").into_bytes()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(&windows, u16::to_le_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(LOOP).0.into_owned()),
        ("no-break spaces", LOOP.replace("int ", "int\u{a0}").into_bytes()),
    ];
    for (name, bytes) in variants {
        assert_eq!(from_syntax(&[], bytes).exits(0).stdout, clean, "{name}");
    }
}

fn other_scripts_are_read_in_their_code_page() {
    // In Shift JIS the last letter ends in the byte of a backslash, which would join the next line to the comment.
    let comments = [(encoding_rs::WINDOWS_1251, "сумма всех элементов"), (encoding_rs::SHIFT_JIS, "これは大きさの表")];
    for (encoding, comment) in comments {
        let source = format!("// {comment}\nint sum = 0;\n");
        let ran = from_syntax(&[], encoding.encode(&source).0).exits(0).says(encoding.name());
        assert_eq!(ran.stdout, source);
    }
}

fn unreadable_input_exits_with_2() {
    from_syntax(&["no-such-file.cpp"], "").exits(2).says("cannot read no-such-file.cpp");
    from_syntax(&[], b"\x7fELF\x02\x01\x01\0\0\0\0\xff").exits(2).says("not text");
}

fn input_over_the_limit_exits_with_2() {
    for lines in [50_000, 500_000] {
        assert_eq!(from_syntax(&[], "int a;\n".repeat(lines)).exits(2).says("256 KiB").stdout, "");
    }
}

fn a_very_long_line_is_named_but_not_quoted() {
    let long = LOOP.replace("größe", &"padding ".repeat(200));
    from_syntax(&[], long).exits(0).prints("padding").says("--> <stdin>:3:").never_says("padding");
}

fn colour_is_only_for_terminals() {
    let piped = run_with_input(desugar().env_remove("NO_COLOR").args(["lower", "--no-clang"]), LOOP);
    assert!(!piped.stdout.contains('\x1b') && !piped.stderr.contains('\x1b'));
    let mut forced = desugar();
    forced.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1").args(["lower", "--no-clang"]);
    run_with_input(&mut forced, LOOP).prints("\x1b[");
}

fn a_missing_clang_gives_one_warning() {
    let ran = run_with_input(desugar().env("PATH", "").arg("lower"), LOOP).exits(0).prints("__range");
    assert_eq!(ran.stderr.matches("warning: no Clang was found").count(), 1, "{}", ran.stderr);
    from_syntax(&[], LOOP).never_says("no Clang was found");
}

fn a_named_clang_must_exist() {
    run_with_input(desugar().args(["lower", "--clang", "/no/such/clang++"]), LOOP).exits(2).says("/no/such/clang++");
}

fn rules_lists_every_rule_that_a_list_accepts() {
    let listed = run(desugar().arg("rules")).exits(0).stdout;
    let names: Vec<_> = listed.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).collect();
    assert!(names.contains(&"range-for") && names.contains(&"lambda"), "{listed}");
    from_syntax(&["--rules", &names.join("+")], LOOP).exits(0);
}

fn every_renderer_is_supported() {
    for renderer in ["html", "markdown", "epub"] {
        run(desugar().args(["supports", renderer])).exits(0);
    }
}

fn headers_are_found_beside_the_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("ports.h"), "inline int ports[] = {80, 443, 8080};\n").unwrap();
    let file = folder.path().join("main.cpp");
    fs::write(&file, "#include \"ports.h\"\nint main() {\n    for (int port : ports) (void)port;\n}\n").unwrap();
    run(lower().arg("--run").arg(file)).exits(0).prints("__range + 3").says("status: same-output");
}

fn run_compares_both_versions() {
    let program =
        "#include <cstdio>\nint main() {\n    int a[] = {4, 5};\n    std::printf(\"%d\", a[1]);\n    return 3;\n}\n";
    let report = run_with_input(lower().args(["--run", "--strict", "--format", "json"]), program).exits(0).json();
    assert_eq!(report["status"], "same-output");
    assert_eq!(report["output"], serde_json::json!({"stdout": "5", "exit_code": 3}));
    assert_eq!(run_with_input(lower().args(["--format", "json"]), program).json()["status"], "compiles");
}

fn a_program_that_does_not_link_is_only_compiled() {
    let program = "int* table();\nint main() { return table()[1]; }\n";
    run_with_input(lower().args(["--run", "--strict"]), program)
        .exits(0)
        .says("status: compiles")
        .says("does not define");
    let function = "int second(int* table) { return table[1]; }\n";
    run_with_input(lower().args(["--run", "--strict"]), function).exits(0).says("status: compiles").says("no `main`");
}

fn strict_fails_on_a_rejected_example() {
    let program = "int main() {\n    const int a[] = {1};\n    a[0] = 2;\n}\n";
    run_with_input(&mut lower(), program).exits(0).says("warning: the compiler rejects").says("<stdin>:3:");
    run_with_input(lower().arg("--strict"), program).exits(1).says("error: the compiler rejects").prints("main");
    run_with_input(lower().args(["--strict", "--compile-fail"]), program).exits(0);
}

/// Whether the library has these depends on the machine, but the examples are valid either way.
fn valid_code_is_never_rejected() {
    let fragment =
        "std::vector<int> sizes{1, 2};\nfor (int size : sizes) std::println(\"{}\", std::format(\"{:3}\", size));\n";
    let program = "#include <print>\nint main() { std::println(\"{}\", 1); }\n";
    let views = "#include <ranges>\nint main() {\n    int sizes[] = {1};\n    for (auto [index, size] : std::views::enumerate(sizes)) return size;\n}\n";
    for source in [fragment, program, views] {
        let ran = run_with_input(lower().args(["--std", "c++23", "--strict", "--format", "json"]), source).exits(0);
        if ran.json()["status"] != "compiles" {
            assert_eq!(ran.json()["status"], "unchecked");
            ran.says("lacks");
        }
    }
    run_with_input(lower().args(["--std", "c++17", "--strict"]), fragment).exits(1).says("rejects");
}

fn a_stray_byte_does_not_change_the_encoding() {
    let source = [b"// caf\xe9\n".as_slice(), "const char* word = \"größer\";\n".as_bytes()].concat();
    run_with_input(desugar().args(["lower", "--no-clang"]), source).prints("größer").says("not UTF-8");
}
