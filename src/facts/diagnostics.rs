//! Reads the compiler's diagnostics and places them in the example's own text.

use super::Complaint;
use crate::base::report::Severity;
use crate::base::span::Span;
use crate::scaffold::{MAIN_FILE, Unit};
use crate::syntax::Syntax;

#[derive(Clone, Debug)]
pub struct Message {
    pub severity: Severity,
    pub span: Span,
    pub text: String,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Something that the rest of a program would supply is not there.
    Missing,
    Redefinition,
    /// A mistake that no missing code could cause.
    CertainMistake,
    Mistake,
    /// What the standard in use forbids, and Clang accepts.
    Extension,
}

impl Message {
    /// Whether it is about a place in the example.
    pub fn is_placed(&self) -> bool {
        self.span != Span::default()
    }

    /// Its text, and the flag that turns it on, such as `unsequenced`.
    pub fn without_flag(&self) -> (&str, &str) {
        let Some((text, flags)) = self.text.rsplit_once(" [-W") else { return (&self.text, "") };
        (text, flags.trim_end_matches(']').rsplit("-W").next().unwrap_or_default())
    }

    /// Whether a header may have declared one of the author's names.
    pub fn may_be_a_clash(&self) -> bool {
        let signs = [
            "as different kind of symbol",
            "is ambiguous",
            "only in their return type",
            "conflicts with",
            "exception specification",
        ];
        signs.iter().any(|sign| self.text.contains(sign))
    }

    pub fn complaint(&self) -> Complaint {
        Complaint::of(&self.text)
    }
}

const MISSING: [&str; 22] = [
    "undeclared identifier",
    "undeclared label",
    "undeclared template",
    "unknown type name",
    "unknown template name",
    "no template named",
    "file not found",
    "expected class name",
    "expected namespace name",
    "does not name a non-static data member or base class",
    "invalid use of 'this' outside",
    "'this' cannot be captured in this context",
    "statement not in loop",
    "statement not in switch",
    "non-member function cannot have",
    "can only appear on non-static member functions",
    "specifier is not allowed outside a class definition",
    "a type specifier is required",
    "requires a type specifier for all declarations",
    "void function '__desugar",
    "cannot be used in a function with a deduced return type",
    // An undeclared variable named like a function of the C library, such as `index` or `time`.
    "reference to overloaded function could not be resolved; did you mean to call it?",
];

const CERTAIN: [&str; 7] = [
    "cannot assign to",
    "read-only",
    "deleted",
    "invalid range expression",
    "is not marked const",
    "is a private member",
    "cannot be implicitly captured",
];

pub(super) fn read(printed: &str, unit: &Unit, syntax: &Syntax, strict: bool) -> Vec<Message> {
    let mut messages: Vec<Message> = Vec::new();
    // The last error or warning, while no line of the example is known for it.
    let mut unplaced = None;
    for (place, severity, text) in printed.lines().filter_map(split) {
        let offset = place.strip_prefix(MAIN_FILE).and_then(|position| unit.near_position(position));
        let span = offset.map(|offset| token_near(syntax, offset));
        if severity == Severity::Note {
            let index = span.and_then(|_| unplaced.take());
            match (span, index.and_then(|index: usize| messages.get_mut(index))) {
                (Some(span), Some(message)) => message.span = span,
                (Some(span), None) => {
                    messages.push(Message { severity, span, text: tidy(text, unit, syntax), meaning: Meaning::Mistake })
                }
                (None, _) => {}
            }
            continue;
        }
        let meaning = meaning(text, span, syntax);
        // Clang alone lets the ends of a range differ in type before C++17.
        let is_fatal =
            meaning == Meaning::Extension && span.is_some() && (strict || text.contains("'begin' and 'end'"));
        let severity = if is_fatal { Severity::Error } else { severity };
        unplaced = span.is_none().then_some(messages.len());
        messages.push(Message { severity, span: span.unwrap_or_default(), text: tidy(text, unit, syntax), meaning });
    }
    messages
}

fn split(line: &str) -> Option<(&str, Severity, &str)> {
    let labels = [
        (": error: ", Severity::Error),
        (": fatal error: ", Severity::Error),
        (": warning: ", Severity::Warning),
        (": note: ", Severity::Note),
    ];
    let found = labels.iter().filter_map(|&(label, severity)| Some((line.find(label)?, label.len(), severity)));
    let (at, length, severity) = found.min_by_key(|found| found.0)?;
    Some((&line[..at], severity, &line[at + length..]))
}

fn token_near(syntax: &Syntax, offset: usize) -> Span {
    let token = syntax.token_span(syntax.token_at(offset));
    if token.has(offset) { token } else { Span::empty(offset) }
}

fn meaning(text: &str, span: Option<Span>, syntax: &Syntax) -> Meaning {
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| text.contains(phrase));
    let at = span.map_or(usize::MAX - 1, |span| syntax.token_at(span.start));
    let at_gap = span.is_some_and(|span| {
        let line = syntax.lines.line_of(span.start);
        syntax.word(at) == "..." || syntax.placeholders().any(|gap| syntax.lines.line_of(gap.start) == line)
    });
    let is_c_function = text.starts_with("member reference base type") && text.contains("noexcept");
    if says(&MISSING)
        || at_gap && !says(&CERTAIN)
        || is_c_function
        || matches!(syntax.word(at), "public" | "private" | "protected")
    {
        Meaning::Missing
    } else if says(&["redefinition of", "differ only in their return type", "cannot be redeclared"]) {
        Meaning::Redefinition
    } else if says(&CERTAIN) {
        Meaning::CertainMistake
    } else if is_extension(text) {
        Meaning::Extension
    } else {
        Meaning::Mistake
    }
}

/// Among the warnings of `-pedantic`, those about the language and not about a file's layout.
fn is_extension(text: &str) -> bool {
    let Some((words, flag)) = text.rsplit_once(" [-W") else { return false };
    let is_harmless = [
        "extra-semi",
        "newline-eof",
        "format",
        "line-marker",
        "unicode",
        "dollar",
        "overlength",
        "keyword-macro",
        "c2y",
        "comment",
    ];
    let flags = [
        "extension",
        "gnu",
        "vla",
        "writable-strings",
        "zero-length",
        "c99",
        "nested-anon",
        "flexible-array",
        "reorder-init-list",
        "pedantic",
    ];
    let is_forbidden =
        flags.iter().any(|part| flag.contains(part)) || words.starts_with("ISO C++") && !flag.starts_with("ambiguous");
    is_forbidden && !is_harmless.iter().any(|part| flag.contains(part))
}

/// Takes the scaffolding's positions and the library's internal names out of a message.
fn tidy(text: &str, unit: &Unit, syntax: &Syntax) -> String {
    let mut text = unit.replace_unnamed(text, |lambda| match lambda {
        Some(offset) => format!("(lambda on line {})", syntax.lines.line_of(offset)),
        None => "(unnamed type)".to_owned(),
    });
    let mut from = 0;
    while let Some(start) = text[from..].find(" (aka '").map(|at| from + at) {
        let end = text[start..].find("')").map_or(text.len(), |at| start + at + 2);
        // Where the name as written is the internal one, the other takes its place.
        let written = text[..start.saturating_sub(1)].rfind('\'').filter(|&open| text[open..start].starts_with("'__"));
        if let Some(open) = written.filter(|_| !text[start..end].contains("__") && text[..end].ends_with(')')) {
            text = format!("{}{}{}", &text[..open], &text[start + " (aka ".len()..end - 1], &text[end..]);
            from = open;
            continue;
        }
        let is_internal = ["'_", "<_", " _", "::_", "basic_"].iter().any(|mark| text[start..end].contains(mark));
        from = if is_internal { start } else { end };
        text.replace_range(from..end, "");
    }
    text.replace("std::basic_string<char>", "std::string").replace("basic_string<char>", "string")
}
