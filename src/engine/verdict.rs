//! What the compiler's opinion of the original means for the reader: a status, diagnostics and caveats.

use super::Job;
use crate::base::report::{Diagnostic, Note, Severity, Status, Step};
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::{Facts, Meaning, Message};
use crate::syntax::Syntax;

/// More would bury the first, which is the one that matters.
const MOST_DIAGNOSTICS: usize = 20;

pub(super) struct Verdict {
    pub status: Status,
    pub diagnostics: Vec<Diagnostic>,
    pub notes: Vec<Note>,
}

pub(super) fn judge(job: &Job<'_>, syntax: &Syntax, facts: &Facts) -> Verdict {
    let note = |source: Span, text: String, assumption| Note {
        rule: None,
        line: syntax.lines.line_of(source.start),
        text,
        source,
        assumption,
        clause: None,
    };
    let mut gaps = Vec::new();
    gaps.extend(
        syntax
            .placeholders()
            .next()
            .map(|span| note(span, "Dots or prose stand for code that is left out.".into(), true)),
    );
    gaps.extend(
        job.setting.scaffold.reopened.first().map(|&span| {
            note(span, "A name is defined again, so the definitions are read as alternatives.".into(), true)
        }),
    );
    for header in &job.setting.scaffold.absent {
        let line = syntax
            .directives()
            .find(|line| line.rest.contains(header.as_str()))
            .map_or(Span::default(), |line| line.span);
        gaps.push(note(line, format!("The header `{header}` was not found."), true));
    }
    let mut forgotten = job.setting.scaffold.forgotten_headers(syntax);
    if forgotten.contains(&"iostream") {
        forgotten.retain(|header| !matches!(*header, "ios" | "istream" | "ostream"));
    }
    let mut notes = Vec::new();
    if !forgotten.is_empty() {
        let text = format!("The program needs `<{}>`, which it does not include.", forgotten.join(">`, `<"));
        let includes_some = syntax.has_includes();
        if includes_some { &mut gaps } else { &mut notes }.push(note(Span::default(), text, includes_some));
    }
    let has = |meaning: Meaning| facts.errors().any(|error| error.meaning == meaning);
    // An undeclared name causes further errors, so only a certain mistake counts beside one.
    let is_incomplete =
        has(Meaning::Missing) || syntax.placeholders().next().is_some() || !job.setting.scaffold.absent.is_empty();
    let has_errors = facts.errors().next().is_some();
    let status = match () {
        _ if has_errors && (job.request.compile_fail || has(Meaning::CertainMistake) || !is_incomplete) => {
            Status::Rejected
        }
        _ if facts.is_clean() && gaps.is_empty() => Status::Compiles,
        _ => Status::Unchecked,
    };
    if status == Status::Unchecked {
        gaps.extend(missing(syntax, facts).map(|(span, text)| note(span, text, true)));
    }
    let extensions = facts
        .messages
        .iter()
        .filter(|message| message.meaning == Meaning::Extension && message.severity == Severity::Warning);
    notes.extend(extensions.filter(|message| !message.span.is_empty()).take(3).map(|message| {
        let text = message.text.split(" [-W").next().unwrap_or_default();
        note(message.span, format!("This is not {}, although Clang accepts it: {text}.", job.request.standard), false)
    }));
    let is_shown = |message: &Message| match message.severity {
        Severity::Error if is_incomplete && !job.request.compile_fail => message.meaning == Meaning::CertainMistake,
        Severity::Error => status == Status::Rejected,
        _ => job.request.warnings && !message.span.is_empty(),
    };
    let (mut diagnostics, mut shown) = (Vec::new(), false);
    for message in &facts.messages {
        shown = if message.severity == Severity::Note {
            shown
        } else {
            diagnostics.len() < MOST_DIAGNOSTICS && is_shown(message)
        };
        let line = syntax.lines.line_of(message.span.start);
        let diagnostic =
            Diagnostic { severity: message.severity, line, source: message.span, text: message.text.clone() };
        if shown && diagnostics.len() < 2 * MOST_DIAGNOSTICS && !diagnostics.contains(&diagnostic) {
            diagnostics.push(diagnostic);
        }
    }
    if job.request.warnings && facts.is_clean() && diagnostics.is_empty() {
        notes.push(note(Span::default(), "`-Wall -Wextra` gives no warning for this example.".to_owned(), false));
    }
    gaps.append(&mut notes);
    Verdict { status, diagnostics, notes: gaps }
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
        if names.len() < 8
            && syntax.is_name(syntax.token_at(error.span.start))
            && !name.is_empty()
            && !names.contains(&name)
        {
            names.push(name);
        }
    }
    let text = match names.len() {
        0 => format!("The example is part of something larger, without which the compiler says: {}.", first.text),
        count => format!(
            "{} {} not declared here, so the result cannot be compiled.",
            crate::base::wording::quoted(&names),
            if count == 1 { "is" } else { "are" }
        ),
    };
    Some((first.span, text))
}
