//! Each book in `tests/awkward-books` gives what the first line of its book.toml expects.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;

use libtest_mimic::Trial;

use crate::support::{BINARY, Book, LOOP, Tool, block, run, trials};

pub fn trials() -> Vec<Trial> {
    let embedded = trials![needs &[Tool::Clang] =>
        c_driver_named,
        compile_fail_by_extension,
        icon_for_0_4,
        library_not_installed,
        linker_flag,
        math_after_a_backtick,
        preprocessor_for_0_4,
        standard_in_flags,
        translated_linker,
        unknown_book_key,
        warning_as_error,
        a_theme_and_a_renderer_for_0_4,
        a_path_with_parentheses,
    ];
    let external = trials![needs &[Tool::Clang, Tool::Mdbook04, Tool::Mdbook05] => hidelines_for_cxx, renamed_table, rustdoc_include];
    embedded.into_iter().chain(external).collect()
}

fn copy_of(name: &str) -> Book {
    let book = Book::new("", "");
    book.copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/awkward-books").join(name), "");
    book
}

fn builds_and_checks(name: &str) {
    let book = copy_of(name);
    book.build().says("1 compiles");
    assert_eq!(book.page("c").panels.len(), 1);
    book.desugar(&["check"]).exits(0).prints("ok, same-output");
}

fn c_driver_named() {
    let book = copy_of("c-driver-named");
    symlink(fs::canonicalize(Tool::Clang.path()).unwrap(), book.path("clang")).unwrap();
    book.desugar(&["check"]).exits(0).prints("ok, same-output");
}

fn compile_fail_by_extension() {
    let book = copy_of("compile-fail-by-extension");
    book.build().never_says("warning");
    book.page("c").assert_panel_shows(0, "as intended");
    book.desugar(&["check"]).exits(0).prints("ok, rejected");
}

fn icon_for_0_4() {
    builds_and_checks("icon-for-0.4");
}

fn library_not_installed() {
    let book = copy_of("library-not-installed");
    book.build().says("cannot find its standard library").never_says("rejects");
    book.write("installed", "");
    book.build().says("1 compiles");
}

fn linker_flag() {
    builds_and_checks("linker-flag");
}

fn math_after_a_backtick() {
    copy_of("math-after-a-backtick").build().says("math: ['x^2']");
}

fn preprocessor_for_0_4() {
    builds_and_checks("preprocessor-for-0.4");
    let book = copy_of("preprocessor-for-0.4");
    book.build();
    assert!(book.page("c").html.contains("The end."));
}

fn standard_in_flags() {
    let book = copy_of("standard-in-flags");
    book.build().says("`-std=c++17` in `flags` has no effect");
    book.page("c").assert_panel_shows(0, "202002 202002");
    book.desugar(&["check"]).exits(0).prints("2 same-output");
}

fn translated_linker() {
    let book = copy_of("translated-linker");
    let mut check = book.command(BINARY);
    run(check.arg("check").env("LC_ALL", "C.utf8").env("LANGUAGE", "fr")).exits(0).prints("has no `main`");
}

fn unknown_book_key() {
    builds_and_checks("unknown-book-key");
}

fn warning_as_error() {
    let book = copy_of("warning-as-error");
    book.build().says("1 rejected");
    book.desugar(&["check"]).exits(1).prints("unused variable");
}

fn hidelines_for_cxx() {
    for mdbook in [Tool::Mdbook04, Tool::Mdbook05] {
        let book = copy_of("hidelines-for-c++");
        book.build_with(mdbook);
        let page = book.page("c");
        let page_hides = page.rest.iter().any(|word| word.contains("boring"));
        assert_eq!(page_hides, mdbook == Tool::Mdbook05);
        assert_eq!(page.panels[0].contains("boring"), page_hides);
    }
}

fn renamed_table() {
    let book = copy_of("renamed-table");
    for build in [|book: &Book| book.build(), |book: &Book| book.build_with(Tool::Mdbook04)] {
        build(&book);
        assert_eq!(book.page("c").panels.len(), 1);
        book.page("c").assert_panel_shows(0, "C++11");
    }
}

fn rustdoc_include() {
    for mdbook in [Tool::Mdbook04, Tool::Mdbook05] {
        let book = copy_of("rustdoc-include");
        book.build_with(mdbook).says("1 compiles");
        book.page("c").assert_panel_shows(0, "__begin != __end");
    }
}

fn a_theme_and_a_renderer_for_0_4() {
    let settings =
        "[output.html]\nno-such-key = 1\n[output.old]\ncommand = \"sh -c 'grep -c __non_exhaustive > seen'\"";
    let book = Book::new(settings, &block("desugar", LOOP));
    book.write("theme/index.hbs", "{{#previous}}{{/previous}}");
    book.build().says("the theme is written for mdBook 0.4");
    assert!(book.read("book/html/chapter.html").contains("class=\"desugar\""));
    assert_eq!(book.read("book/old/seen"), "1\n");
}

fn a_path_with_parentheses() {
    let code = "#include \"shapes (old)/twice.h\"\nint main() {\n    auto copy = twice;\n    auto call = [copy] { return copy(1); };\n    return call() - 2;\n}\n";
    let book = Book::new("", &block("desugar=sugar+auto", code));
    book.write("src/shapes (old)/twice.h", "inline auto twice = [](int n) { return 2 * n; };\n");
    book.desugar(&["check"]).exits(0).prints("ok, same-output");
    book.build();
    let panel = book.chapter().panel_text(0);
    assert!(panel.contains("operator()") && !panel.contains("twice.h:"), "{panel}");
}
