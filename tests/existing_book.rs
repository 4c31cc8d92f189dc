//! What lets one table serve a book as it stands: `context`, `focus` and `explorer`.

use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE;
use libtest_mimic::Trial;
use regex::Regex;
use serde_json::Value;

use crate::lowering::programs;
use crate::support::{Book, LOOP, Tool, block, trials};

pub fn trials() -> Vec<Trial> {
    trials![needs &[Tool::Clang] =>
        a_block_borrows_from_the_nearest_earlier_one,
        borrowed_statements_never_run,
        a_member_is_defined_for_a_class_with_dots,
        members_of_earlier_blocks_fill_the_dots,
        borrowing_that_spoils_is_done_without,
        an_edit_redoes_only_the_blocks_that_borrow_from_it,
        a_third_of_a_course_gets_checked_panels,
        focus_limits_every_rule,
        a_wrong_focus_is_a_fault,
        explain_is_quiet_about_ordinary_code,
        a_link_holds_two_programs_that_compile,
        a_long_link_is_compressed_or_left_out,
    ]
}

const CONTEXT: &str = "context = \"chapter\"";
const PRINT_SIZES: &str = "for (auto size : box.sizes) std::cout << size;\n";

fn a_block_borrows_from_the_nearest_earlier_one() {
    let chapter = [
        block("ignore", "struct Box { int sizes[2]; };\n"),
        block("ignore", "using Size = long;\nstruct Box { Size sizes[3]; };\nBox box{};\n"),
        block("ignore", "int unrelated;\n"),
        block("desugar=sugar+auto", PRINT_SIZES),
        block("desugar,context=none", PRINT_SIZES),
    ];
    let book = Book::new(CONTEXT, &chapter.concat());
    book.build().says("1 compiles").says("1 unchecked");
    let page = book.chapter();
    page.assert_panel_shows(0, "__range + 3");
    page.assert_panel_shows(0, "box comes from 2 C++ blocks above");
    assert!(!page.panel_text(0).contains("struct Box"));
}

fn borrowed_statements_never_run() {
    let earlier = "int main() {\n    int sizes[] = {4, 5};\n    std::cout << \"earlier\";\n}\n";
    let example = "auto print = [=] { std::cout << sizes[0] << sizes[1]; };\nprint();\n";
    let book = Book::new("", &(block("ignore", earlier) + &block("desugar,run,context=chapter", example)));
    book.build().says("1 same-output");
    let panel = book.chapter().panel_text(0);
    assert!(panel.contains("int sizes[2];") && panel.contains("45") && !panel.contains("earlier"), "{panel}");
}

fn a_member_is_defined_for_a_class_with_dots() {
    let class = "class Shelf {\npublic:\n    int first() const { return log(sizes[0], elsewhere); }\n    ...\nprivate:\n    int sizes[2];\n};\n";
    let member =
        "int Shelf::total() const {\n    int sum = 0;\n    for (int size : sizes) sum += size;\n    return sum;\n}\n";
    let book = Book::new(CONTEXT, &(block("ignore", class) + &block("desugar", member)));
    book.build().says("1 compiles");
    book.chapter().assert_panel_shows(0, "What its dots leave out is taken to be nothing");
}

fn members_of_earlier_blocks_fill_the_dots() {
    let chapter = [
        block("ignore", "struct Bag {\n    ~Bag();\n    int size(int unit = 1);\n    ...\n};\n"),
        block(
            "ignore",
            "Bag::Bag(Bag&&) noexcept {}\nint Bag::size(int) { return 0; }\nint Bag::operator[](int at) { return at; }\n",
        ),
        block("desugar=explain", "int first(Bag& old) {\n    Bag fresh = std::move(old);\n    return fresh[0];\n}\n"),
        block("desugar=explain", "void copy(Bag& old) { Bag second = old; }\n"),
    ];
    let book = Book::new(CONTEXT, &chapter.concat());
    book.build().says("1 compiles").says("1 unchecked");
    assert!(!book.chapter().panel_text(0).contains("nothing is moved"));
}

fn borrowing_that_spoils_is_done_without() {
    let book = Book::new(CONTEXT, &(block("ignore", "Unknown box = make();\n") + &block("desugar", PRINT_SIZES)));
    book.build().says("1 unchecked");
    assert!(!book.chapter().panel_text(0).contains("comes from"));
}

fn an_edit_redoes_only_the_blocks_that_borrow_from_it() {
    let chapter = |preface: &str, bound: usize| {
        let uses = ["left", "right"].map(|name| block("desugar", &format!("for (int x : {name}) (void)x;\n")));
        [preface, &block("ignore", &format!("int left[{bound}];\nint right[2];\n")), &uses.concat()].concat()
    };
    let book = Book::new(CONTEXT, &chapter("", 2));
    book.build().says("2 lowered anew");
    book.write("src/chapter.md", chapter(&block("ignore", "int other;\n"), 3));
    book.build().says("1 lowered anew");
}

fn a_third_of_a_course_gets_checked_panels() {
    let book = Book::new("", "");
    book.copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/course-book"), "");
    book.build();
    let chapters = ["records", "classes", "algorithms", "inheritance", "errors", "generic"];
    let blocks: usize =
        chapters.iter().map(|name| book.read(&format!("src/{name}.md")).matches("```cpp").count()).sum();
    let panels: Vec<_> = chapters.iter().flat_map(|name| book.page(name).panels).collect();
    let checked = panels.iter().filter(|panel| panel.contains("data-status=\"compiles\"")).count();
    assert!(blocks >= 60 && 3 * checked >= blocks, "{checked} of {blocks}");
}

fn focus_limits_every_rule() {
    let source =
        "int a[] = {1};\nfor (int x : a) (void)x;\nfor (int y : a) (void)y;\nunsigned n = 1;\nbool less = -1 < n;\n";
    let report = programs::report(source, &["--rules", "sugar+explain", "--focus", "3-4"]);
    let code = programs::text(&report, "code");
    assert!(
        code.contains("for (int x : a)") && !code.contains("for (int y : a)") && code.ends_with("-1 < n;\n"),
        "{code}"
    );
    assert!(report["notes"].as_array().unwrap().iter().all(|note| note["line"] == 3), "{}", report["notes"]);
}

fn a_wrong_focus_is_a_fault() {
    for (focus, cause) in [("1+3", "`focus` names line 3"), ("2-1", "runs backwards"), ("0", "is no line number")] {
        let book = Book::new("strict = true", &block(&format!("desugar,focus={focus}"), LOOP));
        let built = book.desugar(&["build"]).says(cause).says("chapter.md:1");
        assert_ne!(built.code, Some(0));
    }
}

fn explain_is_quiet_about_ordinary_code() {
    let ordinary = "int width = 2;\nint area = width * width;\n";
    let book = Book::new(
        "every-block = true\nrules = \"explain\"",
        &(block("ignore", ordinary) + &block("desugar", ordinary)),
    );
    book.build().never_says("warning");
    assert_eq!(book.chapter().panels.len(), 1);
    book.chapter().assert_panel_shows(0, "nothing notable");
}

/// The sessions that a panel's link opens.
fn linked_sessions(panel: &str) -> Option<Vec<Value>> {
    let address = Regex::new(r#"href="https://ce\.example/clientstate/([^"]*)""#).unwrap();
    let bytes = URL_SAFE.decode(&address.captures(panel)?[1]).unwrap();
    let json = miniz_oxide::inflate::decompress_to_vec_zlib(&bytes).unwrap_or(bytes);
    assert!(json.is_ascii());
    Some(serde_json::from_slice::<Value>(&json).unwrap()["sessions"].as_array().unwrap().clone())
}

const EXPLORER: &str = "explorer = \"https://ce.example/\"";

fn a_link_holds_two_programs_that_compile() {
    let code = "const char* words[] = {\"größer>?~\", \"🙂\"};\nfor (auto word : words) std::printf(\"%s\", word);\n";
    let book = Book::new(EXPLORER, &block("desugar,std=c++14", code));
    book.build();
    let sessions = linked_sessions(&book.chapter().panels[0]).unwrap();
    assert!(sessions.len() == 2 && programs::text(&sessions[1], "source").contains("__begin"));
    for session in &sessions {
        assert_eq!(session["compilers"][0]["options"], "-std=c++14");
        let ran = programs::behaviour(Tool::Clang, programs::text(session, "source"), "c++14");
        assert_eq!(ran, Ok((Some(0), "größer>?~🙂".to_owned())));
    }
}

fn a_long_link_is_compressed_or_left_out() {
    let with_noise = |words: u64| {
        let noise: String = (1..=words).map(|n| format!("{:x}", n.wrapping_mul(0x9e37_79b9_7f4a_7c15))).collect();
        format!("const char* noise = \"{noise}\";\n{LOOP}")
    };
    let local = format!("#include \"own.h\"\n{LOOP}");
    let chapter = [with_noise(300), with_noise(2000), local].map(|code| block("desugar", &code));
    let book = Book::new(EXPLORER, &chapter.concat());
    book.write("src/own.h", "");
    book.build().says("3 compiles");
    let links: Vec<_> = book.chapter().panels.iter().map(|panel| linked_sessions(panel).is_some()).collect();
    assert_eq!(links, [true, false, false]);
}
