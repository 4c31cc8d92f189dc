//! book.toml, fence options, directives and messages.

use libtest_mimic::Trial;
use serde_json::json;

use crate::support::{Book, LOOP, Tool, block, desugar, preprocessor_input, run_with_input, trials};

pub fn trials() -> Vec<Trial> {
    let plain = trials![needs &[] =>
        unknown_json_and_drafts_pass_through,
        input_that_is_not_a_book_is_explained,
        build_needs_neither_the_command_nor_the_table,
        build_reads_a_book_made_by_mdbook_0_4,
        every_block_adds_panels_only_where_something_changes,
        a_fence_overrides_the_book,
        open_is_set_on_the_fence_or_the_book,
        mistyped_options_get_suggestions,
        options_of_other_tools_pass_in_silence,
        a_mistyped_key_warns_and_a_bad_value_fails,
        a_bad_example_fails_only_a_strict_build,
        a_missing_include_is_reported,
        a_missing_clang_gives_one_warning,
        assets_are_inlined_once_in_chapters_with_panels,
        panels_follow_blocks_in_admonitions_and_definitions,
        ids_are_unique_and_survive_edits,
        mistyped_directives_get_suggestions,
    ];
    let compiled = trials![needs &[Tool::Clang] =>
        hidden_lines_are_compiled,
        the_prelude_is_text_or_a_file,
        flags_and_headers_reach_the_compiler,
        a_rejection_names_the_line_of_the_chapter_or_include,
        a_compile_fail_that_compiles_is_a_fault,
        nothing_to_lower_names_the_rules_that_would_apply,
        compare_shows_both_standards,
        warnings_are_shown_on_request,
        the_reference_has_a_live_example_of_every_rule,
    ];
    Vec::from_iter(plain.into_iter().chain(compiled))
}

fn unknown_json_and_drafts_pass_through() {
    let chapter = |path| json!({"Chapter": {"name": "C", "content": "text", "path": path, "sub_items": [], "new": 1}});
    for key in ["sections", "items"] {
        let mut input = preprocessor_input(".".as_ref(), json!({}), "html", "");
        let items = json!(["Separator", {"PartTitle": "P"}, {"Novelty": [1]}, chapter(Some("a.md")), chapter(None)]);
        input[1] = json!({key: items, "__non_exhaustive": null});
        assert_eq!(run_with_input(&mut desugar(), input.to_string()).exits(0).json(), input[1]);
    }
}

fn input_that_is_not_a_book_is_explained() {
    for input in ["", "int main() {}", "[1, 2]"] {
        run_with_input(&mut desugar(), input).exits(2).says("not mdBook's [context, book]").says("--help");
    }
}

fn build_needs_neither_the_command_nor_the_table() {
    let book = Book::plain("command = \"cargo run --\"", &block("desugar", LOOP));
    book.build_bare().prints("book/index.html");
    assert_eq!(book.chapter().panels.len(), 1);
    book.write("book.toml", "");
    book.build_bare();
    assert_eq!(book.chapter().panels.len(), 1);
    book.desugar(&["build", "src"]).exits(2).says("there is no book");
}

fn build_reads_a_book_made_by_mdbook_0_4() {
    Book::plain("[book]\nmultilingual = false\n[output.html]\ncurly-quotes = true", "text").build();
}

fn every_block_adds_panels_only_where_something_changes() {
    let chapter = [block("", LOOP), block("", "int plain;\n"), block("no_desugar", LOOP), format!("```c\n{LOOP}```\n")];
    for (setting, panels) in [("every-block = true", 1), ("", 0)] {
        let book = Book::plain(setting, &chapter.concat());
        book.build().never_says("warning");
        assert_eq!(book.chapter().panels.len(), panels);
    }
}

fn a_fence_overrides_the_book() {
    let code = format!("{LOOP}int first = sizes[0];\n");
    let chapter = block("desugar", &code) + &block("desugar=subscript,std=c++17", &code);
    let book = Book::plain("std = \"c++14\"\nrules = [\"range-for\"]", &chapter);
    book.build();
    let (of_book, of_fence) = (book.chapter().panel_text(0), book.chapter().panel_text(1));
    assert!(of_book.contains("C++14") && of_book.contains("__range") && !of_book.contains("*(sizes + 0)"), "{of_book}");
    assert!(of_fence.contains("C++17") && !of_fence.contains("__range") && of_fence.contains("*(sizes + 0)"));
}

fn open_is_set_on_the_fence_or_the_book() {
    let open = |setting| {
        let book = Book::plain(setting, &(block("desugar", LOOP) + &block("desugar,open", LOOP)));
        book.build();
        book.chapter().panel_tags().iter().map(|tag| tag.contains(" open")).collect::<Vec<_>>()
    };
    assert_eq!(open(""), [false, true]);
    assert_eq!(open("open = true"), [true, true]);
}

fn mistyped_options_get_suggestions() {
    let cases = [
        ("desguar", "did you mean `desugar`?", 0),
        ("desugar=lamda", "did you mean `lambda`?", 0),
        ("desugar,std=cpp17", "did you mean `c++17`?", 0),
        ("desugar,compile-fail", "did you mean `compile_fail`?", 1),
        ("desugar,c++17", "did you mean `std=c++17`?", 1),
        ("desugar=range-for,lambda", "join rules with `+`", 1),
        ("desugar,compare", "write `compare=c++17`", 1),
        ("desugar,flags=-O2", "book.toml only", 1),
    ];
    for (options, help, panels) in cases {
        let book = Book::plain("", &format!("# Title\n\n{}", block(options, LOOP)));
        book.build().says(help).says("--> src/chapter.md:3:");
        assert_eq!(book.chapter().panels.len(), panels, "{options}");
    }
}

fn options_of_other_tools_pass_in_silence() {
    let chapter = block("desugar,editable,ignore,linenos,title=a.cpp", LOOP) + &block("opne", LOOP);
    Book::plain("strict = true", &chapter).build().never_says("warning");
}

fn a_mistyped_key_warns_and_a_bad_value_fails() {
    Book::plain("every_block = true", "").build().says("did you mean `every-block`?").says("--> book.toml:3:1");
    let cases = [
        ("std = \"17\"", "did you mean `c++17`?"),
        ("rules = \"subscrip\"", "did you mean `subscript`?"),
        ("strict = \"yes\"", "`strict` must be true or false"),
        ("flags = \"-O2\"", "`flags` must be a list of strings"),
        ("assets = \"file\"", "did you mean `files`?"),
        ("prelude = \"missing.hpp\"", "cannot read the prelude `missing.hpp`"),
    ];
    for (setting, help) in cases {
        Book::plain(setting, "").desugar(&["build"]).exits(1).says(help).says("--> book.toml:3:1");
    }
}

fn a_bad_example_fails_only_a_strict_build() {
    let huge = "int a;\n".repeat(40_000);
    let deep = format!("int a = {}1{};\n", "(".repeat(50_000), ")".repeat(50_000));
    let chapter = [&huge, LOOP, &deep].map(|code| block("desugar", code)).concat();
    let book = Book::plain("", &chapter);
    book.build().says("warning: this example was not lowered").says("2 refused");
    assert_eq!(book.chapter().panels.len(), 1);
    assert_eq!(book.chapter().html.matches("int a;").count(), 40_000);
    Book::plain("strict = true", &chapter).desugar(&["build"]).exits(1).says("error: this example").says("2 faults");
}

fn a_missing_include_is_reported() {
    let book = Book::plain("", &block("desugar", "int a;\n{{#include gone.cpp}}\n"));
    book.build().says("`gone.cpp` was not included").says("--> src/chapter.md:3:1");
    assert!(book.chapter().panels.is_empty());
}

fn a_missing_clang_gives_one_warning() {
    let book = Book::new("strict = true", &block("desugar", LOOP).repeat(3));
    let ran = book.build_bare().says("install Clang 14 or newer").says("3 unchecked");
    assert_eq!(ran.stderr.matches("warning").count(), 1, "{}", ran.stderr);
    book.chapter().assert_panel_shows(2, "__range");
    book.configure("clang = \"no/such/clang++\"");
    book.build().says("cannot use the compiler").says("--> book.toml:2:1").says("3 unchecked");
}

fn assets_are_inlined_once_in_chapters_with_panels() {
    for (examples, expected) in [(0, 0), (3, 1)] {
        let book = Book::plain("", &format!("Text\n\n{}", block("desugar", LOOP).repeat(examples)));
        book.build();
        let html = book.chapter().html;
        assert_eq!((html.matches("<style").count(), html.matches("<script").count()), (expected, expected));
    }
}

fn panels_follow_blocks_in_admonitions_and_definitions() {
    let inside =
        |prefix: &str| block("desugar", LOOP).lines().map(|line| format!("{prefix}{line}\n")).collect::<String>();
    let chapter = format!("> [!NOTE]\n{}> Noted.\n\nTerm\n:   Meaning\n\n{}\nAfter.\n", inside("> "), inside("    "));
    let (book, without) = (Book::plain("", &chapter), Book::plain("renderers = []", &chapter));
    book.build();
    without.build();
    let page = book.chapter();
    assert_eq!((page.panels.len(), without.chapter().panels.len()), (2, 0));
    assert_eq!(page.rest, without.chapter().rest);
    assert!(page.html.find(&page.panels[1]) < page.html.find("</dd>"));
}

fn ids_are_unique_and_survive_edits() {
    let example = block("desugar", LOOP);
    let book = Book::plain("", &format!("## Loop\n{example}{example}## Loop 1\n{example}## Loop\n{example}"));
    book.build();
    let before = book.chapter();
    assert_eq!(before.panel_ids().iter().collect::<std::collections::HashSet<_>>().len(), 4);

    let edited = book.read("src/chapter.md").replace("sizes", "widths");
    book.write("src/chapter.md", format!("## New\n{example}{edited}"));
    book.build();
    assert_eq!(book.chapter().panel_ids()[1..], before.panel_ids());
}

fn mistyped_directives_get_suggestions() {
    let book = Book::plain("", "{{#desugar-rule}}\n\n{{#desugar-rules lamda}}\n");
    book.build().says("did you mean `desugar-rules`?").says("did you mean `lambda`?").says("--> src/chapter.md:3:1");
    assert!(book.chapter().html.contains("{{#desugar-rules lamda}}"));
}

fn hidden_lines_are_compiled() {
    let code = |prefix| format!("  {prefix}int hidden[7] = {{}};\nfor (int size : hidden) (void)size;\n");
    let chapter = block("desugar", &code("~")) + &block("desugar,hidelines=!!", &code("!!"));
    let book = Book::new("strict = true\n[output.html.code.hidelines]\ncpp = \"~\"", &chapter);
    book.build().says("2 compiles");
    for panel in 0..2 {
        book.chapter().assert_panel_shows(panel, "__range + 7");
        assert!(book.chapter().panels[panel].contains("boring"));
    }
}

fn the_prelude_is_text_or_a_file() {
    let book = Book::new("", &block("desugar", "for (int port : ports) (void)port;\n"));
    book.write("common/prelude.hpp", "#include \"ports.hpp\"\n");
    book.write("common/ports.hpp", "int ports[5];\n");
    for (prelude, end) in [("int ports[4];", "__range + 4"), ("common/prelude.hpp", "__range + 5")] {
        book.configure(&format!("prelude = \"{prelude}\""));
        book.build().says("1 compiles");
        book.chapter().assert_panel_shows(0, end);
    }
}

fn flags_and_headers_reach_the_compiler() {
    let book =
        Book::new("flags = [\"-Iinclude\", \"-DEXTRA=1\"]", &block("desugar", "{{#include ../code/main.cpp}}\n"));
    book.write("include/base.h", "#define BASE 5\n");
    book.write("code/ports.h", "#include <base.h>\nint ports[BASE + EXTRA];\n");
    book.write("code/main.cpp", "#include \"ports.h\"\nint main() {\n    for (int port : ports) (void)port;\n}\n");
    book.build().says("1 compiles");
    book.chapter().assert_panel_shows(0, "__range + 6");
    book.desugar(&["check"]).exits(0).prints("1 same-output");
}

const WRONG: &str = "const int sizes[] = {1, 2};\nfor (auto& size : sizes)\n    size = 0;\n";

fn a_rejection_names_the_line_of_the_chapter_or_include() {
    let quoted: String = block("desugar", WRONG).lines().map(|line| format!("> {line}\n")).collect();
    let book = Book::new("", &format!("{}\n{quoted}", block("desugar", "{{#include wrong.cpp:2:}}\n")));
    book.write("src/wrong.cpp", format!("// A licence\n{WRONG}"));
    book.build().says("--> src/wrong.cpp:4:").says("--> src/chapter.md:8:").says("8 | >     size = 0;");
    assert_eq!(book.chapter().panels.len(), 2);
}

fn a_compile_fail_that_compiles_is_a_fault() {
    Book::new("strict = true", &block("desugar,compile_fail", WRONG)).build().says("1 rejected");
    let book = Book::new("strict = true", &block("desugar,compile_fail", LOOP));
    book.desugar(&["build"]).exits(1).says("marked `compile_fail`, but it compiles").says("--> src/chapter.md:1:1");
}

fn nothing_to_lower_names_the_rules_that_would_apply() {
    Book::new("", &block("desugar=lambda", LOOP)).build().says("nothing to lower").says("would apply: `range-for");
}

fn compare_shows_both_standards() {
    let book = Book::new("", &block("desugar,std=c++17,compare=c++14", LOOP));
    book.build();
    book.chapter().assert_panel_shows(0, "C++17");
    book.chapter().assert_panel_shows(0, "C++14");
}

fn warnings_are_shown_on_request() {
    let code = "int sizes[] = {1, 2};\nfor (int size : sizes) {}\n";
    let book = Book::new("", &(block("desugar,warnings", code) + &block("desugar", code)));
    book.build();
    book.chapter().assert_panel_shows(0, "unused variable");
    assert!(!book.chapter().panel_text(1).contains("unused variable"));
}

fn the_reference_has_a_live_example_of_every_rule() {
    let hostile = "std = \"c++11\"\nprelude = \"#error\"\n[output.html.code.hidelines]\ncpp = \"f\"";
    let book = Book::new(&format!("strict = true\n{hostile}"), "# Rules\n\n{{#desugar-rules}}\n");
    let rules = book.desugar(&["rules"]).stdout.lines().filter(|line| line.starts_with("  ")).count();
    book.build().says(&format!("({rules} compiles)")).never_says("warning");
    let page = book.chapter();
    assert_eq!((page.panels.len(), page.html.matches("<h3").count()), (rules, rules));
    assert!(page.html.contains("[stmt.ranged]"));
}
