use pulldown_cmark::{Event, Parser, Tag};

use super::remarks::{Words, words};
use super::*;
use crate::base::report::{Deduced, Diagnostic, Listing, Note, Output, Segment, Severity, Status, Step};
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::rules::Catalogue;

enum Piece<'a> {
    Copied(&'a str),
    /// The rule, the text it makes, and the source it stands for.
    Made(&'a str, &'a str, &'a str),
}
use Piece::{Copied, Made};

fn rule(name: &str) -> RuleName {
    RuleName::find(name).unwrap()
}

fn find(text: &str, part: &str) -> Span {
    let start = text.find(part).unwrap();
    Span::new(start, start + part.len())
}

fn listing(source: &str, pieces: &[Piece<'_>]) -> Listing {
    let mut listing = Listing::default();
    for piece in pieces {
        let (rule, text, from) = match *piece {
            Copied(text) => (None, text, text),
            Made(name, text, from) => (Some(rule(name)), text, from),
        };
        let output = Span::new(listing.code.len(), listing.code.len() + text.len());
        listing.code.push_str(text);
        listing.map.push(Segment { output, source: find(source, from), rule });
    }
    listing
}

fn report(source: &str, pieces: &[Piece<'_>]) -> Report {
    let listing = listing(source, pieces);
    let mut rules: Vec<_> = listing.map.iter().filter_map(|segment| segment.rule).collect();
    rules.sort();
    rules.dedup();
    Report {
        source: source.to_owned(),
        listing,
        status: Status::Compiles,
        standard: Standard::Cxx20,
        compiler: Some("Clang 19.1.7".to_owned()),
        rules,
        notes: Vec::new(),
        kept: Vec::new(),
        diagnostics: Vec::new(),
        steps: Vec::new(),
        deduced: Vec::new(),
        would_apply: Vec::new(),
        explains: false,
        pictures: Vec::new(),
        output: None,
    }
}

/// `before`, then a line with a subscript.
fn subscript(before: &str) -> Report {
    let made = |text| Made("subscript", text, "v[7]");
    let (source, start) = (format!("{before}auto z = v[7];\n"), format!("{before}auto z = "));
    report(&source, &[Copied(&start), made("*("), Copied("v"), made(" + "), Copied("7"), made(")"), Copied(";\n")])
}

fn note(report: &Report, about: &str, text: &str) -> Note {
    let source = find(&report.source, about);
    let line = report.source[..source.start].matches('\n').count() + 1;
    Note { rule: Some(rule("subscript")), line, text: text.to_owned(), source, assumption: false, clause: None }
}

fn panel(report: &Report) -> Panel<'_> {
    Panel { id: "it", report, compare: None, hidden_lines: &[], open: false, explorer: None, meant_to_fail: false }
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap_or_else(|| panic!("no {start} in {text}")).1.split_once(end).unwrap().0
}

/// What a browser shows of it, and mdBook indexes.
fn text_of(html: &str) -> String {
    let text: String = html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)).collect();
    let entities = [("&#10;", "\n"), ("&#9;", "\t"), ("&#36;", "$"), ("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\"")];
    entities.iter().fold(text, |text, (entity, c)| text.replace(entity, c)).replace("&amp;", "&")
}

fn lines_of_class(html: &str, class: &str) -> Vec<String> {
    let lines = html.split("<span class=\"desugar-line").skip(1).map(|line| line.split_once('>').unwrap());
    let lines = lines.filter(|(attributes, _)| attributes.contains(class));
    lines.map(|(_, line)| text_of(line).lines().next().unwrap().trim().to_owned()).collect()
}

#[test]
fn the_listing_is_the_code_to_the_last_space() {
    let report = subscript("\tint  x;  \n\n/* <b> &amp;\n   $ */ ");
    let html = html(&panel(&report));
    assert_eq!(text_of(&format!("<{}", between(&html, "<pre", "</pre>"))), report.listing.code);
    assert!(!html.contains('\n'));
}

#[test]
fn the_authors_text_stays_text_everywhere() {
    let markup = "</details><script>\"\r\n\u{1b}";
    let mut report = subscript(&format!("// {markup}\n"));
    report.notes.push(note(&report, "v[7]", &format!("{markup} `{markup}`")));
    report.kept.push(note(&report, "v[7]", markup));
    report.diagnostics.push(Diagnostic {
        severity: Severity::Error,
        line: 1,
        source: Span::new(3, 9),
        text: markup.into(),
    });
    report.deduced.push(Deduced {
        source: Some(Span::new(0, 1)),
        output: Some(Span::new(0, 1)),
        declaration: markup.into(),
    });
    report.steps.push(Step { rule: rule("lambda"), listing: report.listing.clone() });
    report.output = Some(Output { stdout: markup.into(), exit_code: 0 });
    let html = html(&panel(&report));
    assert_eq!(html.matches("</details>").count(), 1);
    assert!(!html.contains("<script") && !html.contains(char::is_control), "{html}");
}

#[test]
fn marks_cover_generated_code_but_not_the_space_around_it() {
    assert!(html(&panel(&subscript(""))).contains("<ins>*(</ins>v <ins>+</ins> "));
}

#[test]
fn the_script_gets_offsets_in_utf16() {
    let mut report = subscript("/*é😀*/");
    let auto = Some(find(&report.source, "auto"));
    report.deduced.push(Deduced { source: auto, output: auto, declaration: "int z".into() });
    let html = text_of(&html(&panel(&report)).replace(['<', '>'], " "));
    assert!(html.contains(r#"[[16,18],[16,20],"subscript"]"#), "{html}");
    assert_eq!(html.matches(r#"[[[7,11],"int z"]]"#).count(), 2);
}

#[test]
fn each_status_has_its_own_words_and_look() {
    let summary = |status, has_compiler: bool, meant_to_fail| {
        let mut report = Report { status, ..subscript("") };
        report.compiler.take_if(|_| !has_compiler);
        between(&html(&Panel { meant_to_fail, ..panel(&report) }), "data-status=\"", "</span>").replace("\">", "|")
    };
    assert_eq!(summary(Status::Compiles, true, false), "compiles|compiles with Clang 19.1.7");
    assert_eq!(summary(Status::SameOutput, true, false), "same-output|same output with Clang 19.1.7");
    assert_eq!(summary(Status::Unchecked, true, true), "unchecked|unchecked");
    assert_eq!(summary(Status::Unchecked, false, false), "unchecked|unchecked: no compiler");
    assert_eq!(summary(Status::Rejected, true, false), "rejected|rejected by Clang 19.1.7");
    assert_eq!(summary(Status::Rejected, true, true), "intended|rejected by Clang 19.1.7, as intended");
    assert_eq!(summary(Status::Compiles, true, true), "unintended|meant to fail, but compiles with Clang 19.1.7");
}

#[test]
fn code_that_stands_only_for_hidden_lines_is_hidden() {
    let source = "for (int x : xs) {\nuse(x);\n\n}\n";
    let made = |text| Made("range-for", text, source.trim_end());
    let pieces = [made("{\nfor (;;) {\n"), Copied("use(x);\n\n"), made("}\n}\n")];
    let report = report(source, &pieces);
    let wrapped = Panel { hidden_lines: &[1, 4], ..panel(&report) };
    assert_eq!(lines_of_class(&html(&wrapped), "boring"), ["{", "for (;;) {", "}", "}"]);
    assert!(markdown(&wrapped).contains("```cpp\nuse(x);\n\n```"));
    assert_eq!(lines_of_class(&html(&Panel { hidden_lines: &[2, 3], ..panel(&report) }), "boring"), ["use(x);", ""]);
}

#[test]
fn the_gutter_gives_each_source_line_once() {
    let source = "int n;\nfor (int x : xs)\nuse(x);\n";
    let made = |text| Made("range-for", text, "for (int x : xs)");
    let report = report(source, &[Copied("int n;\n"), made("{\nfor (;;)\n  "), Copied("use(x);\n"), made("}\n")]);
    let html = html(&panel(&report));
    assert_eq!(lines_of_class(&html, "data-line"), ["int n;", "{", "use(x);"]);
    assert_eq!(lines_of_class(&html, "data-line=\"3\""), ["use(x);"]);
}

#[test]
fn a_comparison_marks_lines_that_differ_by_more_than_indentation() {
    let source = "loop;\n";
    let made = |text| Made("range-for", text, "loop");
    let new = report(source, &[made("begin;\nend;\n"), Copied("loop;\n")]);
    let old = Report { standard: Standard::Cxx14, ..report(source, &[made("both;\n  "), Copied("loop;\n")]) };
    let html = html(&Panel { compare: Some(&old), ..panel(&new) });
    assert_eq!(lines_of_class(&html, "desugar-differs"), ["begin;", "end;", "both;"]);
}

#[test]
fn steps_and_types_are_not_text_for_the_search_index() {
    let mut report = subscript("");
    let halfway = listing(&report.source, &[Made("lambda", "halfway", "v")]);
    report.steps.push(Step { rule: rule("lambda"), listing: halfway });
    report.deduced.push(Deduced { source: Some(Span::new(0, 4)), output: None, declaration: "Deduced z".into() });
    let html = html(&panel(&report));
    for word in ["halfway", "Deduced", "Copy"] {
        assert!(html.contains(word) && !text_of(&html).contains(word), "{word}");
    }
}

#[test]
fn remarks_go_under_their_headings() {
    let mut report = subscript("");
    report.notes = vec![Note { assumption: true, ..note(&report, "v", "a guess") }, note(&report, "v", "a fact")];
    report.kept.push(note(&report, "v", "a reason"));
    let said = |severity, text: &str| Diagnostic { severity, line: 1, source: Span::new(9, 10), text: text.into() };
    report.diagnostics =
        vec![said(Severity::Warning, "odd"), said(Severity::Note, "why"), said(Severity::Error, "bad")];
    report.output = Some(Output { stdout: "printed".into(), exit_code: 3 });
    let html = html(&panel(&report));
    let order = "errors|bad|warnings|odd|why|Notes|a fact|Assumed|a guess|Kept|a reason|exit code 3|printed";
    let places: Vec<_> = order.split('|').map(|text| text_of(&html).find(text).unwrap()).collect();
    assert!(places.is_sorted(), "{}", text_of(&html));
    assert!(html.contains("auto z = <u>v</u>[7];"));
    assert!(html.contains(&format!("href=\"https://eel.is/c++draft/{}\"", rule("subscript").rule().clause)));
}

#[test]
fn a_lone_backtick_is_plain_text() {
    assert_eq!(words("`a` b ` c"), [Words::Code("a"), Words::Plain(" b ` c")]);
}

#[test]
fn markdown_keeps_code_and_notes_as_text() {
    let mut report = subscript("/*\n```\n*/\n");
    report.notes.push(note(&report, "v[7]", "<b> *p* is `T<int>`"));
    let markdown = markdown(&panel(&report));
    let events: Vec<_> = Parser::new(&markdown).collect();
    assert!(events.contains(&Event::Text(report.listing.code.as_str().into())), "{markdown}");
    assert!(events.contains(&Event::Code("T<int>".into())));
    assert!(!events.iter().any(|event| matches!(event, Event::Html(_) | Event::InlineHtml(_))));
    assert_eq!(events.iter().filter(|event| matches!(event, Event::Start(Tag::Emphasis))).count(), 1);
}

#[test]
fn a_terminal_gets_the_same_code_with_generated_parts_in_bold() {
    let report = subscript("");
    let shown = terminal(&report);
    assert_eq!(anstream::adapter::strip_str(&shown).to_string(), report.listing.code);
    assert!(shown.contains("\x1b[1m\x1b[36m*(\x1b[0mv"), "{shown:?}");
    assert_eq!(shown.matches("\x1b[1m").count(), 3);
}

#[test]
fn assets_are_small_and_safe_to_inline() {
    let size = [STYLE, SCRIPT].map(|file| file.replace('\r', "").len());
    assert!(size[0] + size[1] < 28_000, "{size:?}");
    let inline = inline_assets();
    // A line comment would swallow the rest; the others mean something to HTML, Markdown or `links`.
    for fatal in ["\n", "//", "/*", "<!--", "{{"] {
        assert!(!inline.contains(fatal), "{fatal:?}");
    }
    assert_eq!(inline.matches("</script").count() + inline.matches("</style").count(), 2);
}
