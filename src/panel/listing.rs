//! Lowered code as HTML: coloured, marked, and carrying its source map for the page's script.

use std::collections::HashSet;

use askama::Template;
use serde_json::{Value, json};

use super::cells::{self, Cell};
use super::escape;
use super::origin::Origin;
use super::utf16::Utf16;
use crate::base::report::{Deduced, Listing};
use crate::base::rule_name::RuleName;
use crate::panel::highlight::Class;

/// What to point out in a listing.
#[derive(Default)]
pub struct Marks<'a> {
    /// Mark only what this rule generated, and not all generated code.
    pub step: Option<RuleName>,
    /// Lines, from 0, that another standard lowers differently.
    pub differing: Option<&'a HashSet<usize>>,
    /// Their output spans must refer to this listing.
    pub deduced: &'a [Deduced],
}

#[derive(Template)]
#[template(config = "src/panel/askama.toml", path = "listing.html")]
struct Code {
    rows: Vec<Row>,
    map: Value,
    types: Value,
}

struct Row {
    /// The source line, unless the row above comes from the same.
    number: Option<usize>,
    classes: String,
    runs: Vec<Run>,
}

struct Run {
    marked: bool,
    tokens: Vec<(Option<&'static str>, String)>,
}

pub fn html(listing: &Listing, origin: &Origin<'_>, marks: &Marks<'_>) -> String {
    let utf16 = Utf16::new(&listing.code);
    let map = listing.map.iter().filter(|segment| !segment.output.of(&listing.code).trim().is_empty());
    let map = map.map(|segment| json!([utf16.span(segment.output), origin.utf16.span(segment.source), segment.rule]));
    let types = marks.deduced.iter().filter_map(|auto| Some(json!([utf16.span(auto.output?), auto.declaration])));
    escape::render(&Code { rows: rows(listing, origin, marks), map: map.collect(), types: types.collect() })
}

fn rows(listing: &Listing, origin: &Origin<'_>, marks: &Marks<'_>) -> Vec<Row> {
    let is_marked = |cell: &Cell| cell.rule.is_some_and(|rule| marks.step.is_none_or(|step| step == rule));
    let mut above = None;
    let row = |(index, line): (usize, &[Cell])| {
        let number = origin.number(line).filter(|&number| above.replace(number) != Some(number));
        let (some, all) = (cells::telling(line).any(is_marked), cells::telling(line).all(is_marked));
        let classes = [
            ("desugar-line", true),
            ("desugar-added", some && all),
            ("desugar-changed", some && !all),
            ("desugar-differs", marks.differing.is_some_and(|lines| lines.contains(&index))),
            // mdBook's own class for a hidden line.
            ("boring", origin.hides_line(line)),
        ];
        let classes: Vec<_> = classes.into_iter().filter_map(|(class, applies)| applies.then_some(class)).collect();
        Row { number, classes: classes.join(" "), runs: runs(line, is_marked) }
    };
    cells::lines(&cells::cells(listing)).enumerate().map(row).collect()
}

/// A mark neither starts nor ends with white space.
fn runs(line: &[Cell], is_marked: impl Fn(&Cell) -> bool) -> Vec<Run> {
    let mut runs = Vec::new();
    for chunk in line.chunk_by(|a, b| is_marked(a) == is_marked(b)) {
        let start = chunk.iter().position(|cell| !cell.is_blank()).unwrap_or(0);
        let end = chunk.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1);
        let parts = [(false, &chunk[..start]), (is_marked(&chunk[0]), &chunk[start..end]), (false, &chunk[end..])];
        for (marked, part) in parts.into_iter().filter(|(_, part)| !part.is_empty()) {
            let tokens = part.chunk_by(|a, b| a.class == b.class);
            let tokens = tokens.map(|token| (token[0].class.map(colour), cells::text(token))).collect();
            runs.push(Run { marked, tokens });
        }
    }
    runs
}

/// The classes that mdBook's highlighter gives C++, so that the book's theme colours both blocks alike.
fn colour(class: Class) -> &'static str {
    match class {
        Class::Keyword | Class::Type => "hljs-keyword",
        Class::Literal => "hljs-literal",
        Class::Number => "hljs-number",
        Class::String => "hljs-string",
        Class::Comment => "hljs-comment",
        Class::Directive => "hljs-meta",
    }
}
