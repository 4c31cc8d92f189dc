//! All that is said below the code, sorted under headings.

use super::origin::Origin;
use crate::base::report::{Diagnostic, Note, Report, Severity};
use crate::base::span::Span;
use crate::rules::Catalogue;

pub struct Section<'a> {
    pub kind: &'static str,
    pub heading: &'static str,
    pub remarks: Vec<Remark<'a>>,
}

pub struct Remark<'a> {
    pub line: Option<usize>,
    pub source: Span,
    pub hidden: bool,
    pub severity: Option<&'static str>,
    pub words: Vec<Words<'a>>,
    pub clause: Option<&'a str>,
    /// A diagnostic's line: before, at and after the fault.
    pub excerpt: Option<[&'a str; 3]>,
}

#[derive(Debug, PartialEq)]
pub enum Words<'a> {
    Plain(&'a str),
    Code(&'a str),
}

pub fn clause_address(clause: &str) -> String {
    format!("https://eel.is/c++draft/{clause}")
}

/// The sections that are not empty.
pub fn sections<'a>(report: &'a Report, origin: &Origin<'a>) -> Vec<Section<'a>> {
    let (mut errors, mut warnings, mut after_error) = (Vec::new(), Vec::new(), true);
    for diagnostic in &report.diagnostics {
        if diagnostic.severity != Severity::Note {
            after_error = diagnostic.severity == Severity::Error;
        }
        if after_error { &mut errors } else { &mut warnings }.push(from_diagnostic(diagnostic, origin));
    }
    let notes = |assumed| {
        let notes = report.notes.iter().filter(|note| note.assumption == assumed);
        notes.map(|note| from_note(note, origin)).collect()
    };
    let kept = report.kept.iter().map(|note| from_note(note, origin)).collect();
    let sections = [
        ("errors", "Compiler errors", errors),
        ("warnings", "Compiler warnings", warnings),
        ("notes", "Notes", notes(false)),
        ("assumed", "Assumed", notes(true)),
        ("kept", "Kept as written", kept),
    ];
    let sections = sections.into_iter().filter(|(_, _, remarks)| !remarks.is_empty());
    sections.map(|(kind, heading, remarks)| Section { kind, heading, remarks }).collect()
}

impl Section<'_> {
    pub fn is_hidden(&self) -> bool {
        self.remarks.iter().all(|remark| remark.hidden)
    }
}

fn from_note<'a>(note: &'a Note, origin: &Origin<'_>) -> Remark<'a> {
    let has_place = note.rule.is_some() || !note.source.is_empty();
    Remark {
        line: has_place.then_some(note.line),
        source: note.source,
        hidden: note.rule.is_some() && origin.hides(note.source),
        severity: None,
        words: words(&note.text),
        clause: note.clause.as_deref().or(note.rule.map(|rule| rule.rule().clause)),
        excerpt: None,
    }
}

/// It explains the status, so it is shown even if its line is hidden.
fn from_diagnostic<'a>(diagnostic: &'a Diagnostic, origin: &Origin<'a>) -> Remark<'a> {
    let line = origin.line(diagnostic.line);
    let excerpt = line.filter(|line| !line.is_empty()).map(|line| {
        let [start, end] = [diagnostic.source.start, diagnostic.source.end].map(|at| at.clamp(line.start, line.end));
        [Span::new(line.start, start), Span::new(start, end), Span::new(end, line.end)].map(|part| part.of(origin.text))
    });
    let severity = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    };
    Remark {
        line: line.map(|_| diagnostic.line),
        source: diagnostic.source,
        hidden: false,
        severity: Some(severity),
        words: vec![Words::Plain(&diagnostic.text)],
        clause: None,
        excerpt,
    }
}

/// Splits at backticks. One without a partner is plain text.
pub fn words(mut text: &str) -> Vec<Words<'_>> {
    let mut words = Vec::new();
    while let Some((plain, rest)) = text.split_once('`')
        && let Some((code, rest)) = rest.split_once('`')
    {
        words.extend([Words::Plain(plain), Words::Code(code)]);
        text = rest;
    }
    words.push(Words::Plain(text));
    words.retain(|words| !matches!(words, Words::Plain("") | Words::Code("")));
    words
}
