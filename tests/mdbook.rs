//! Real builds with mdbook 0.4 and 0.5: only panels are added, whatever the Markdown and the order of
//! preprocessors.

use std::fs;
use std::path::Path;

use libtest_mimic::Trial;

use crate::support::{Book, LOOP, Tool, block, trial};

/// `order` is the line of book.toml that puts us before or after `links`.
type Test = fn(mdbook: Tool, order: &str);

pub fn trials() -> Vec<Trial> {
    let tests: [(&str, Test); 6] = [
        ("awkward_markdown_only_gains_panels", awkward_markdown_only_gains_panels),
        ("includes_are_lowered_as_mdbook_shows_them", includes_are_lowered_as_mdbook_shows_them),
        ("messages_name_the_file_that_was_written", messages_name_the_file_that_was_written),
        ("a_backslash_escapes_a_directive", a_backslash_escapes_a_directive),
        ("the_index_links_to_panels", the_index_links_to_panels),
        ("other_renderers_get_markdown", other_renderers_get_markdown),
    ];
    let mut trials = Vec::new();
    for (version, mdbook) in [("0_4", Tool::Mdbook04), ("0_5", Tool::Mdbook05)] {
        for (turn, order) in [("before_links", ""), ("after_links", "after = [\"links\"]")] {
            for (name, test) in tests {
                trials.push(trial(format!("{version}::{turn}::{name}"), &[mdbook], move || test(mdbook, order)));
            }
        }
        let name = format!("{version}::one_table_gives_exact_panels");
        trials.push(trial(name, &[mdbook, Tool::Clang], move || one_table_gives_exact_panels(mdbook)));
    }
    trials
}

fn one_table_gives_exact_panels(mdbook: Tool) {
    let book = Book::new("", &block("desugar", LOOP));
    book.build_with(mdbook).says("1 compiles").never_says("warning").never_says("WARN");
    book.chapter().assert_panel_shows(0, "What the compiler sees");
    book.chapter().assert_panel_shows(0, "__range + 2");
}

fn awkward_markdown_only_gains_panels(mdbook: Tool, order: &str) {
    let forms = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/markdown-forms");
    let (plain, lowered) = (Book::new("", ""), Book::new("", ""));
    plain.copy(&forms, "");
    lowered.copy(&forms, "");
    lowered.write("book.toml", format!("{}\n[preprocessor.desugar]\n{order}\n", plain.read("book.toml")));
    plain.build_with(mdbook);
    lowered.build_with(mdbook);

    let mut chapters = 0;
    for file in fs::read_dir(forms.join("src")).unwrap().map(|entry| entry.unwrap().path()) {
        let text = fs::read_to_string(&file).unwrap();
        let Some(expected) = text.lines().find_map(|line| line.strip_prefix("Expected panels: ")) else { continue };
        let name = file.file_stem().unwrap().to_str().unwrap();
        let page = lowered.page(name);
        assert_eq!(page.panels.len().to_string(), expected, "{name}");
        assert_eq!(page.rest, plain.page(name).rest, "{name}");
        assert!(!page.html.contains("<script>document.title"), "{name}");
        chapters += 1;
    }
    assert_eq!(chapters, 10);
}

fn includes_are_lowered_as_mdbook_shows_them(mdbook: Tool, order: &str) {
    let selectors = ["", ":2", ":2:4", "::2", ":4:", ":part"];
    let mut chapter =
        selectors.map(|part| block("desugar", &format!("{{{{#include ../code/a.cpp{part}}}}}\n"))).concat();
    chapter += "{{#title Another title}}\n\n{{#include parts/section.md}}\n\n\\{{#include escaped.md}}\n\n";
    chapter += &block("desugar", "auto text = \"\\{{#include a.cpp}}\"[0];\n");
    let build = |settings: &str| {
        let book = Book::plain("", &chapter);
        book.write("book.toml", settings);
        let code = "f(l1[0]);\nf(l2[0]);\n// ANCHOR: part\nf(l4[0]);\n// ANCHOR: inner\nf(l6[0]);\n// ANCHOR_END: part\nf(l8[0]);\n";
        book.write("code/a.cpp", code);
        let nested = block("desugar", "{{#include b.cpp}}\n");
        book.write("src/parts/section.md", format!("{nested}\n{{{{#playground c.rs}}}}\n\n\\{{{{#include d.md}}}}\n"));
        book.write("src/parts/b.cpp", "f(nested[0]);\n");
        book.write("src/parts/c.rs", "fn main() {}\n");
        book.build_with(mdbook).never_says("ERROR");
        assert!(book.read("book/chapter.html").contains("<title>Another title"));
        book.chapter()
    };
    let page = build(&format!("[preprocessor.desugar]\nclang = false\n{order}"));
    assert_eq!(page.rest, build("").rest);

    let lines_in =
        |panel| (1..9).filter(|line| page.panel_text(panel).contains(&format!("l{line}"))).collect::<Vec<_>>();
    let expected = [vec![1, 2, 4, 6, 8], vec![2], vec![2, 4], vec![1, 2], vec![4, 6, 8], vec![4, 6]];
    assert_eq!((0..6).map(lines_in).collect::<Vec<_>>(), expected);
    page.assert_panel_shows(6, "nested");
    page.assert_panel_shows(7, "\"{{#include a.cpp}}\"");
}

fn messages_name_the_file_that_was_written(mdbook: Tool, order: &str) {
    let chapter = format!("{{{{#include ../parts/long.md:3:}}}}\n\n{}", block("desugar,opne", LOOP));
    let book = Book::plain(order, &chapter);
    book.write("parts/long.md", format!("one\ntwo\nthree\n\n{}", block("desugar,std=17", LOOP)));
    book.build_with(mdbook).says("--> parts/long.md:5:16").says("--> src/chapter.md:3:16");
}

fn a_backslash_escapes_a_directive(mdbook: Tool, order: &str) {
    let chapter = "`\\{{#desugar-rules lambda}}` and `\\{{#desugar-index}}`\n\n{{#desugar-rules lambda}}\n";
    let book = Book::plain(order, chapter);
    book.build_with(mdbook);
    let page = book.chapter();
    assert!(page.html.contains("<code>{{#desugar-rules lambda}}</code> and <code>{{#desugar-index}}</code>"));
    assert_eq!(page.panels.len(), 1);
}

fn the_index_links_to_panels(mdbook: Tool, order: &str) {
    let book = Book::plain(order, &format!("# Chapter\n\n## A *loop*\n\n{}", block("desugar", LOOP)));
    book.write("src/SUMMARY.md", "- [Chapter](chapter.md)\n- [Part](part/README.md)\n- [Index](end/uses.md)\n");
    book.write("src/part/README.md", block("desugar", LOOP).repeat(2));
    book.write("src/end/uses.md", "# Index\n\n{{#desugar-index}}\n");
    book.build_with(mdbook);

    let index = book.page("end/uses").html;
    for (page, panels) in [("chapter", 1), ("part/index", 2)] {
        assert_eq!(book.page(page).panels.len(), panels);
        for id in book.page(page).panel_ids() {
            assert!(index.contains(&format!("href=\"../{page}.html#{id}\"")), "{id} is not in {index}");
        }
    }
    assert!(index.contains("Chapter › A loop") && index.contains("range-for") && !index.contains("lambda"));
}

fn other_renderers_get_markdown(mdbook: Tool, order: &str) {
    let example = block("desugar", &format!("{LOOP}auto text = \"\\{{{{#include a.cpp}}}}\";\n"));
    let quoted: String = example.lines().map(|line| format!("> {line}\n")).collect();
    let book = Book::plain(&format!("{order}\n[output.markdown]"), &format!("{quoted}> After.\n"));
    book.build_with(mdbook).never_says("ERROR");
    let markdown = book.read("book/chapter.md");
    assert!(markdown.contains("What the compiler sees") && markdown.contains("__range"), "{markdown}");
    assert!(markdown.lines().all(|line| line.starts_with('>')) && !markdown.contains("<details"), "{markdown}");
    assert_eq!(markdown.matches("\"{{#include a.cpp}}\"").count(), 2, "{markdown}");
}
