//! On truncated and mutated chapters nothing panics, and taking the panels out gives back the chapter.

use std::fs;
use std::path::Path;

use libtest_mimic::Trial;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use pulldown_cmark::{Event, Options, Parser, TextMergeStream};
use serde_json::json;

use crate::support::{BINARY, Book, Tool, preprocessor_input, run_with_input, trial};

const PANEL: &str = "<!-- desugar -->";

#[rustfmt::skip]
const INSERTIONS: &[&str] = &[
    "\n", "\r\n", "\n\n", "\t", " ", "    ", "> ", ">", "- ", "1. ", "[^n]: ", ": ", "```", "~~~", "```cpp,desugar\n",
    "\n> - ```cpp\n>   a[1]", "\n>1. ~~~c++\n>    a[1]\n", "\n[^long]: ```cpp\n    a[1]\n", "<!--", "-->", "<div>", "|",
    "{{#include included.cpp}}", "{{", "}}", "\\", ",std=", ",compare=c++11", "=all", "{", "}", "(", ")", "[", "]", "[&]{",
    "\"", "'", "/*", "//", "#", ";", "...", "…", "\u{a0}", "变", "\0", "auto [a, b] = ", "if (int i = 0; i)",
];

pub fn trials() -> Vec<Trial> {
    Vec::from_iter([
        trial("from_syntax_alone", &[], || only_panels_are_added(false, 600)),
        trial("with_clang", &[Tool::Clang], || only_panels_are_added(true, 30)),
    ])
}

#[derive(Clone, Debug)]
enum Mutation {
    Truncate,
    Delete(usize),
    Insert(&'static str),
}

fn chapters(forms: &Path) -> impl Strategy<Value = String> + use<> {
    let mut files: Vec<_> = fs::read_dir(forms).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    let originals: Vec<_> = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let mutation = prop_oneof![
        1 => Just(Mutation::Truncate),
        4 => (1..12_usize).prop_map(Mutation::Delete),
        10 => select(INSERTIONS).prop_map(Mutation::Insert),
    ];
    (select(originals), prop::collection::vec((any::<Index>(), mutation), 1..8)).prop_map(|(original, mutations)| {
        let mut text: Vec<char> = original.chars().collect();
        for (at, mutation) in mutations {
            let at = at.index(text.len() + 1);
            match mutation {
                Mutation::Truncate => text.truncate(at),
                Mutation::Delete(count) => drop(text.drain(at..text.len().min(at + count))),
                Mutation::Insert(insertion) => drop(text.splice(at..at, insertion.chars())),
            }
        }
        text.into_iter().collect()
    })
}

fn only_panels_are_added(clang: bool, cases: u32) {
    let forms = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/markdown-forms/src");
    let book = Book::new("", "");
    // On one line, so that it cannot break out of its block, which would rightly change the chapter.
    book.write("src/included.cpp", "int included = sizes[0];");
    let panels = std::cell::Cell::new(0);

    let config = Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&chapters(&forms), |chapter| {
        let input = preprocessor_input(&book.root(), json!({"clang": clang, "every-block": true}), "html", &chapter);
        let ran = run_with_input(&mut book.command(BINARY), input.to_string()).exits(0).never_says("panicked");
        let output = ran.json()["items"][0]["Chapter"]["content"].as_str().unwrap().to_owned();
        panels.set(panels.get() + output.matches(PANEL).count());
        prop_assert_eq!(without_panels(&output, &chapter), &*chapter);
        prop_assert_eq!(structure(&output), structure(&chapter));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(panels.get() > cases as usize / 2, "only {} panels", panels.get());
}

/// Removes each panel's line, and the fence before it where the author had not closed the block.
fn without_panels(output: &str, chapter: &str) -> String {
    let drop_last_line = |text: &mut String| {
        let before = &text[..text.rfind('\n').unwrap()];
        let author_ends_with_cr = chapter.strip_prefix(before).is_some_and(|rest| rest.is_empty());
        text.truncate(before.strip_suffix('\r').filter(|_| !author_ends_with_cr).unwrap_or(before).len());
    };
    let mut parts = output.split(PANEL);
    let mut rest = parts.next().unwrap().to_owned();
    for part in parts {
        drop_last_line(&mut rest);
        if !chapter.starts_with(&rest) {
            assert!(rest.ends_with("```") || rest.ends_with("~~~"), "{rest:?}");
            drop_last_line(&mut rest);
        }
        rest += &part[part.find(['\r', '\n']).unwrap_or(part.len())..];
    }
    rest
}

/// What Markdown makes of the text, apart from panels.
fn structure(markdown: &str) -> Vec<String> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_DEFINITION_LIST;
    let mut events = TextMergeStream::new(Parser::new_ext(markdown, options));
    let mut kept: Vec<String> = Vec::new();
    while let Some(event) = events.next() {
        match event {
            Event::Html(html) if html.trim_start().starts_with(PANEL) => {
                while kept.pop().is_some_and(|event| event != "Start(HtmlBlock)") {}
                events.find(|event| matches!(event, Event::End(_)));
            }
            // Closing a block ends its last line.
            Event::Text(text) => kept.extend(Some(text.trim_end().to_owned()).filter(|text| !text.is_empty())),
            Event::Html(html) => kept.push(html.to_string()),
            other => kept.push(format!("{other:?}")),
        }
    }
    kept
}
