//! Running examples: `check`, `run` in a build, and the limits on a program.

use std::fs::{self, File};
use std::os::fd::AsRawFd;
use std::path::Path;
use std::process::Stdio;

use libtest_mimic::Trial;

use crate::support::{BINARY, Book, LOOP, Tool, block, eventually, run, trials};

pub fn trials() -> Vec<Trial> {
    let plain = trials![needs &[] => check_needs_a_compiler];
    let compiled = trials![needs &[Tool::Clang] =>
        check_gives_a_line_for_each_example_and_totals,
        check_catches_a_wrong_lowering,
        a_build_withdraws_a_wrong_lowering,
        check_fails_on_a_rejected_program_but_not_a_fragment,
        check_fails_on_a_missing_include,
        check_fails_on_a_compile_fail_that_compiles,
        check_fails_on_a_mistyped_option,
        varying_and_self_describing_output_is_not_comparable,
        examples_run_only_when_asked,
        a_run_that_cannot_happen_is_reported,
        a_program_has_no_stdin_and_a_folder_of_its_own,
        an_endless_or_flooding_example_is_stopped,
        a_program_cannot_take_all_memory,
        a_programs_children_end_with_it,
        no_program_outlives_us,
    ];
    Vec::from_iter(plain.into_iter().chain(compiled))
}

/// A whole program with sugar, which runs `statements` after printing "sum 6".
fn program(headers: &[&str], statements: &str) -> String {
    let includes: String = ["cstdio"].iter().chain(headers).map(|header| format!("#include <{header}>\n")).collect();
    let sum = "int sum = 0, parts[] = {1, 2, 3};\n    for (int part : parts) sum += part;";
    format!("{includes}int main() {{\n    {sum}\n    std::printf(\"sum %d\\n\", sum);\n    {statements}\n}}\n")
}

fn check_needs_a_compiler() {
    let book = Book::new("", &block("desugar", LOOP));
    run(book.command(BINARY).arg("check").env("PATH", "")).exits(2).says("`check` needs Clang");
}

fn check_gives_a_line_for_each_example_and_totals() {
    let chapter = [
        block("desugar", LOOP),
        block("desugar,no_run", LOOP),
        block("desugar", "for (auto& item : undeclared) use(item);\n"),
        block("desugar,compile_fail", "const int a[] = {1};\na[0] = 2;\n"),
        block("desugar", "int* table();\nint main() { return table()[0]; }\n"),
        block("desugar,compare=c++11", &program(&[], "return 3;")),
    ];
    Book::new("", &chapter.concat())
        .desugar(&["check"])
        .exits(0)
        .prints("running 6 examples\ntest src/chapter.md:1 ... ok, same-output\ntest src/chapter.md:5 ... ok, compiles")
        .prints("test result: ok. 2 same-output; 2 compiles; 1 unchecked; 1 rejected; 0 not comparable; 0 failed");
}

/// Makes the lowered loop skip its first element on the way to code generation.
fn sabotage(book: &Book) {
    book.wrap_clang(r#"case " $* " in *" -c "*) sed 's/__begin = __range/& + 1/' | "$clang" "$@"; exit ;; esac"#);
}

fn check_catches_a_wrong_lowering() {
    let unused_header = "#if __has_include(<source_location>)\n#include <source_location>\n#endif\n";
    let book = Book::new("", &block("desugar", &(unused_header.to_owned() + &program(&[], ""))));
    book.desugar(&["check"]).exits(0);
    sabotage(&book);
    book.desugar(&["check"]).exits(1).prints("src/chapter.md:1 ... FAILED").prints("-sum 6").prints("+sum 5");
}

fn a_build_withdraws_a_wrong_lowering() {
    let book = Book::new("", &block("desugar,run", &program(&[], "")));
    sabotage(&book);
    book.build().says("does not behave as the original does").never_says("same-output");
    book.chapter().assert_panel_shows(0, "withdrawn");
    assert!(!book.chapter().panel_text(0).contains("__range"));
}

fn check_fails_on_a_rejected_program_but_not_a_fragment() {
    let wrong = "const int a[] = {1};\na[0] = 2;\n";
    Book::new("", &block("desugar", wrong)).desugar(&["check"]).exits(0).prints("ignored, rejected");
    for statements in [wrong, "undeclared(sum);"] {
        let book = Book::new("", &block("desugar", &program(&[], statements)));
        book.desugar(&["check"]).exits(1).prints("1 failed");
    }
}

fn check_fails_on_a_missing_include() {
    let book = Book::new("", &block("desugar", &program(&[], "std::vector<int> none;")));
    book.desugar(&["check"]).exits(1).prints("'vector'");
}

fn check_fails_on_a_compile_fail_that_compiles() {
    for code in [LOOP, &program(&[], "")] {
        Book::new("", &block("desugar,compile_fail", code)).desugar(&["check"]).exits(1).prints("but it compiles");
    }
}

fn check_fails_on_a_mistyped_option() {
    Book::new("", &block("desugar=lamda", LOOP)).desugar(&["check"]).exits(1).says("did you mean `lambda`?");
}

fn varying_and_self_describing_output_is_not_comparable() {
    let chapter = [
        program(&["unistd.h"], "std::printf(\"%d\", getpid());"),
        program(&[], "std::printf(\"%d\", __LINE__);"),
        program(&["typeinfo"], "auto nothing = [] {};\n    std::puts(typeid(nothing).name());"),
    ];
    let book = Book::new("", &chapter.map(|code| block("desugar", &code)).concat());
    book.desugar(&["check"]).exits(0).prints("0 same-output").prints("3 not comparable; 0 failed");
}

fn leaving_a_trace(trace: &Path) -> String {
    program(&[], &format!("std::fclose(std::fopen({trace:?}, \"w\"));"))
}

fn examples_run_only_when_asked() {
    let book = Book::new("", "");
    let trace = book.outside("trace");
    let cases = [
        ("build", "", "desugar", false),
        ("build", "run = true", "desugar,no_run", false),
        ("build", "run = true", "desugar,no_rnu", false),
        ("check", "", "desugar,no_run", false),
        ("check", "", "desugar", true),
        ("build", "", "desugar,run", true),
        ("build", "run = true", "desugar", true),
    ];
    for (number, (command, setting, options, runs)) in cases.into_iter().enumerate() {
        book.configure(setting);
        book.write("src/chapter.md", block(options, &format!("// {number}\n{}", leaving_a_trace(&trace))));
        let ran = book.desugar(&[command]).exits(0);
        assert_eq!(fs::remove_file(&trace).is_ok(), runs, "{command}, {setting}, {options}");
        if command == "build" {
            assert_eq!(ran.stderr.contains("1 same-output"), runs);
            assert_eq!(book.chapter().panel_text(0).contains("sum 6"), runs);
        }
    }
}

fn a_run_that_cannot_happen_is_reported() {
    let incomplete = "for (auto& item : undeclared) use(item);\n";
    Book::new("", &block("desugar,run", incomplete)).build().says("was not run").says("--> src/chapter.md:1:1");
    Book::new("run = true", &block("desugar", incomplete)).build().never_says("warning");
}

fn a_program_has_no_stdin_and_a_folder_of_its_own() {
    let statements = "std::printf(\"read %d, %s\", std::getchar(), std::fopen(\"left\", \"wx\") ? \"new\" : \"old\");";
    let book = Book::new("", &block("desugar,run", &program(&[], statements)));
    crate::support::run_with_input(book.command(BINARY).arg("build"), "typed").exits(0).says("1 same-output");
    book.chapter().assert_panel_shows(0, "read -1, new");
    assert!(!book.path("left").exists());
}

fn an_endless_or_flooding_example_is_stopped() {
    let chapter = ["for (volatile bool go = true; go;) {}", "for (;;) std::puts(\"flood\");"];
    let book = Book::new("run = true", &chapter.map(|code| block("desugar", &program(&[], code))).concat());
    book.build().says("stopped after running for 5 s").says("stopped after printing 1 MiB").says("2 compiles");
    assert_eq!(book.chapter().panels.len(), 2);
}

fn a_program_cannot_take_all_memory() {
    let statements =
        "void* volatile block = std::malloc(3ull << 29);\n    std::puts(block ? \"got it\" : \"no\" \"ne\");";
    let book = Book::new("", &block("desugar,run", &program(&["cstdlib"], statements)));
    book.build();
    book.chapter().assert_panel_shows(0, "sum 6\nnone");
}

/// A book whose example forks a child that sleeps. Both hold a lock on the file for as long as they live.
fn holding_a_lock(parent_sleeps: bool) -> (Book, File) {
    let book = Book::new("", "");
    let lock = book.outside("lock");
    let statements =
        format!("flock(open({lock:?}, O_RDONLY), LOCK_SH);\n    if (fork() == 0 || {parent_sleeps}) sleep(600);");
    book.write("src/chapter.md", block("desugar,run", &program(&["fcntl.h", "sys/file.h", "unistd.h"], &statements)));
    (book, File::create(lock).unwrap())
}

fn is_held(lock: &File) -> bool {
    // SAFETY: the descriptor is open, and `flock` takes no pointers.
    let flock = |operation| unsafe { libc::flock(lock.as_raw_fd(), operation) };
    flock(libc::LOCK_EX | libc::LOCK_NB) != 0 || flock(libc::LOCK_UN) != 0
}

fn a_programs_children_end_with_it() {
    let (book, lock) = holding_a_lock(false);
    book.build().says("1 same-output");
    eventually("the child ended", || !is_held(&lock));
}

fn no_program_outlives_us() {
    let (book, lock) = holding_a_lock(true);
    fs::create_dir(book.outside("tmp")).unwrap();
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGKILL] {
        let mut build = book.command(BINARY);
        let mut build = build.arg("build").env("TMPDIR", book.outside("tmp")).stderr(Stdio::null()).spawn().unwrap();
        eventually("the example started", || is_held(&lock));
        // SAFETY: the process is our child and has not been reaped.
        unsafe { libc::kill(build.id() as libc::pid_t, signal) };
        build.wait().unwrap();
        eventually("the example ended", || !is_held(&lock));
    }
}
