//! What the compiler's opinion of the original means for the reader: a status, diagnostics and caveats.

use super::Request;
use super::lacking::Lack;
use super::mend::Completion;
use crate::base::report::{Diagnostic, Note, Severity, Status, Step};
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Facts, Meaning, Message};
use crate::scaffold::Scaffold;
use crate::syntax::Syntax;

/// More would bury the first, which is the one that matters.
const MOST_DIAGNOSTICS: usize = 20;
const MOST_EXTENSIONS: usize = 3;

pub(super) struct Verdict {
    pub status: Status,
    pub diagnostics: Vec<Diagnostic>,
    pub notes: Vec<Note>,
}

pub(super) fn judge(request: Request<'_>, syntax: &Syntax, completion: &Completion, lack: Option<&Lack>) -> Verdict {
    let Completion { scaffold, facts, errors_as_written } = completion;
    let has = |meaning: Meaning| facts.errors().any(|error| error.meaning == meaning);
    let mut gaps = gaps(syntax, scaffold, lack);
    // An undeclared name causes further errors, so only a certain mistake counts beside one.
    let is_incomplete = has(Meaning::Missing)
        || syntax.placeholders().next().is_some()
        || !scaffold.absent.is_empty()
        || !scaffold.loans.is_empty();
    // What is borrowed may be only a part of a class, which makes no mistake certain.
    let is_certain = has(Meaning::CertainMistake) && scaffold.loans.is_empty();
    let is_wrong = request.compile_fail || is_certain || !is_incomplete;
    let fails_as_written = !errors_as_written.is_empty() && gaps.is_empty();
    let status = match () {
        _ if lack.is_some() => Status::Unchecked,
        _ if fails_as_written || is_wrong && facts.errors().next().is_some() => Status::Rejected,
        _ if facts.is_clean() && gaps.is_empty() => Status::Compiles,
        _ => Status::Unchecked,
    };
    if status == Status::Unchecked && lack.is_none() {
        let first_error =
            facts.errors().next().filter(|_| gaps.is_empty()).map(|error| (error.span, part_of_more(error)));
        gaps.extend(missing(syntax, facts).or(first_error).map(|(span, text)| note(syntax, span, text, true)));
    }

    let is_shown = |message: &Message| match message.severity {
        Severity::Error if status != Status::Rejected => false,
        Severity::Error => !is_incomplete || request.compile_fail || message.meaning == Meaning::CertainMistake,
        _ => request.warnings && !message.span.is_empty(),
    };
    let diagnostics = diagnostics(syntax, if fails_as_written { errors_as_written } else { &facts.messages }, is_shown);
    let mut notes = gaps;
    notes.extend(forgotten_headers(syntax, scaffold));
    notes.extend(extensions(syntax, facts, request.standard));
    if request.warnings && facts.is_clean() && diagnostics.is_empty() {
        notes.push(note(
            syntax,
            Span::default(),
            "`-Wall -Wextra` gives no warning for this example.".to_owned(),
            false,
        ));
    }
    Verdict { status, diagnostics, notes }
}

fn note(syntax: &Syntax, source: Span, text: String, assumption: bool) -> Note {
    Note { rule: None, line: syntax.lines.line_of(source.start), text, source, assumption, clause: None }
}

/// What keeps the compiler's acceptance from meaning that the example is right.
fn gaps(syntax: &Syntax, scaffold: &Scaffold, lack: Option<&Lack>) -> Vec<Note> {
    let mut gaps: Vec<(Span, String)> = Vec::new();
    gaps.extend(lack.map(|lack| (lack.span, lack.advice.clone())));
    gaps.extend(
        syntax.placeholders().next().map(|span| (span, "Dots or prose stand for code that is left out.".into())),
    );
    let reopened = scaffold.reopened.first();
    gaps.extend(
        reopened.map(|&span| (span, "A name is defined again, so the definitions are read as alternatives.".into())),
    );
    for header in &scaffold.absent {
        let line = syntax.directives().find(|line| line.rest.contains(header.as_str()));
        let span = line.map_or(Span::default(), |line| line.span);
        if lack.is_none_or(|lack| lack.span != span) {
            gaps.push((span, format!("The header `{header}` was not found.")));
        }
    }
    gaps.into_iter().map(|(span, text)| note(syntax, span, text, true)).collect()
}

fn forgotten_headers(syntax: &Syntax, scaffold: &Scaffold) -> Option<Note> {
    let mut forgotten = scaffold.forgotten_headers(syntax);
    if forgotten.contains(&"iostream") {
        forgotten.retain(|header| !matches!(*header, "ios" | "istream" | "ostream"));
    }
    let text = format!("The program needs `<{}>`, which it does not include.", forgotten.join(">`, `<"));
    (!forgotten.is_empty()).then(|| note(syntax, Span::default(), text, false))
}

fn extensions(syntax: &Syntax, facts: &Facts, standard: Standard) -> Vec<Note> {
    // Dots for left-out code may leave an array or an initializer empty.
    let is_whole = |warning: &&Message| {
        let line = syntax.lines.line_of(warning.span.start);
        syntax.placeholders().all(|gap| syntax.lines.line_of(gap.start) != line)
    };
    let extensions = facts.warnings().filter(|warning| warning.meaning == Meaning::Extension).filter(is_whole);
    // Before version 21, Clang warns of a binding as a condition even under C++26, which allows it.
    let is_allowed =
        |warning: &Message| standard >= Standard::Cxx26 && warning.without_flag().1 == "binding-in-condition";
    let extensions = extensions.filter(|warning| !is_allowed(warning));
    let describe = |warning: &Message| {
        let text = format!("This is not standard {standard}, although Clang accepts it: {}.", warning.without_flag().0);
        note(syntax, warning.span, text, false)
    };
    extensions.take(MOST_EXTENSIONS).map(describe).collect()
}

/// The messages that are to be shown, each with the compiler's notes on it.
fn diagnostics(syntax: &Syntax, messages: &[Message], is_shown: impl Fn(&Message) -> bool) -> Vec<Diagnostic> {
    let (mut diagnostics, mut shown) = (Vec::new(), false);
    for message in messages {
        if message.severity != Severity::Note {
            shown = diagnostics.len() < MOST_DIAGNOSTICS && is_shown(message);
        }
        let line = syntax.lines.line_of(message.span.start);
        let diagnostic =
            Diagnostic { severity: message.severity, line, source: message.span, text: message.text.clone() };
        if shown && diagnostics.len() < 2 * MOST_DIAGNOSTICS && !diagnostics.contains(&diagnostic) {
            diagnostics.push(diagnostic);
        }
    }
    diagnostics
}

fn part_of_more(error: &Message) -> String {
    format!("The example is part of something larger, without which the compiler says: {}.", error.text)
}

/// Warns of a program that looks at its own lines or closure types, which no lowering can leave alone.
pub(super) fn self_description(syntax: &Syntax, steps: &[Step]) -> Option<Note> {
    let has_closures = steps.iter().any(|step| step.rule == RuleName::Lambda);
    let telling = [
        ("__LINE__", true),
        ("source_location", true),
        ("__PRETTY_FUNCTION__", has_closures),
        ("typeid", has_closures),
    ];
    let used = telling
        .iter()
        .filter(|&&(_, applies)| applies)
        .filter_map(|&(word, _)| syntax.occurrences(word, syntax.all()).next());
    let at = used.min().filter(|&at| steps.last().is_some_and(|last| last.listing.code.contains(syntax.word(at))))?;
    let text = format!("What `{}` gives can differ in this version, which has other lines and names.", syntax.word(at));
    Some(Note {
        rule: None,
        line: syntax.lines.line_of(syntax.offset(at)),
        text,
        source: syntax.token_span(at),
        assumption: false,
        clause: None,
    })
}

/// Says which names are undeclared, or else what the compiler misses first.
fn missing(syntax: &Syntax, facts: &Facts) -> Option<(Span, String)> {
    let first = facts.errors().find(|error| error.meaning == Meaning::Missing)?;
    let mut names: Vec<&str> = Vec::new();
    for error in facts
        .errors()
        .filter(|error| ["undeclared", "unknown t", "no template named"].iter().any(|sign| error.text.contains(sign)))
    {
        let name = error.span.of(&syntax.text);
        // Clang forgets an init-capture whose initializer it has refused.
        let is_capture =
            syntax.lookup_from(name, error.span.start).is_some_and(|found| syntax.bracket_around(found) == "[");
        if names.len() < 8
            && !is_capture
            && syntax.is_name(syntax.token_at(error.span.start))
            && !name.is_empty()
            && !names.contains(&name)
        {
            names.push(name);
        }
    }
    let text = match names.len() {
        0 => part_of_more(first),
        count => format!(
            "{} {} not declared here, so the result cannot be compiled.",
            crate::base::wording::quoted(&names),
            if count == 1 { "is" } else { "are" }
        ),
    };
    Some((first.span, text))
}
