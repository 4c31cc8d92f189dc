//! Messages for the author, on stderr in rustc's style.

use std::io::Write;
use std::path::{Component, Path, PathBuf};

use annotate_snippets::{AnnotationKind, Group, Origin, Renderer, Snippet};

use crate::base::span::Span;
use crate::base::suggest::Mistake;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// A warning that `strict` turns into an error.
    Fault,
    Warning,
    Note,
}

/// A line of one of the author's files.
#[derive(Clone, Debug, Default)]
pub struct Place {
    pub file: PathBuf,
    pub line: usize,
    pub text: String,
}

impl Place {
    /// A very long line is named but not quoted.
    pub fn is_quotable(&self) -> bool {
        self.text.len() <= 1000
    }
}

#[derive(Clone, Debug)]
pub struct Message {
    pub level: Level,
    pub title: String,
    /// With the part of the line to underline.
    place: Option<(Place, Span)>,
    notes: Vec<String>,
    help: Option<String>,
}

impl Message {
    pub fn new(level: Level, title: impl Into<String>) -> Message {
        Message { level, title: title.into(), place: None, notes: Vec::new(), help: None }
    }

    pub fn mistake(mistake: Mistake) -> Message {
        Message::new(Level::Fault, mistake.problem).help(mistake.help)
    }

    pub fn at(self, place: &Place) -> Message {
        self.at_word(place, place.text.trim())
    }

    pub fn at_word(self, place: &Place, word: &str) -> Message {
        let start = place.is_quotable().then(|| place.text.rfind(word)).flatten();
        let part = start.map(|start| Span::new(start, start + word.len()));
        self.at_part(place, part.unwrap_or(Span::new(0, place.text.len())))
    }

    pub fn at_part(self, place: &Place, part: Span) -> Message {
        let text = if place.is_quotable() { place.text.clone() } else { String::new() };
        Message { place: Some((Place { file: place.file.clone(), line: place.line, text }, part)), ..self }
    }

    pub fn note(mut self, text: impl Into<String>) -> Message {
        self.notes.push(text.into());
        self
    }

    pub fn help(self, text: impl Into<String>) -> Message {
        Message { help: Some(text.into()), ..self }
    }

    pub fn render(&self, strict: bool) -> String {
        use annotate_snippets::Level as Label;

        let label = match self.level {
            Level::Fault if strict => Label::ERROR,
            Level::Fault | Level::Warning => Label::WARNING,
            Level::Note => Label::NOTE,
        };
        let mut group = Group::with_title(label.primary_title(&self.title));
        if let Some((place, part)) = &self.place {
            let file = tidy(&place.file).display().to_string();
            group = if part.of(&place.text).is_empty() {
                group.element(Origin::path(file).line(place.line).char_column(1))
            } else {
                let underline = AnnotationKind::Primary.span(part.start..part.end);
                group.element(Snippet::source(&place.text).path(file).line_start(place.line).annotation(underline))
            };
        }
        let notes = self.notes.iter().map(|text| Label::NOTE.message(printable(text)));
        let help = self.help.iter().map(|text| Label::HELP.message(printable(text)));
        Renderer::styled().render(&[group.elements(notes.chain(help))])
    }
}

/// Keeps what an example printed from steering the author's terminal.
pub fn printable(text: &str) -> String {
    text.trim_end().replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}")
}

pub fn print(messages: &[Message], strict: bool) {
    for message in messages {
        print_line(&format!("{}\n", message.render(strict)));
    }
}

/// A closed stderr is no reason to fail.
pub fn print_line(line: &str) {
    let _ = writeln!(anstream::stderr().lock(), "{line}");
}

pub fn count_faults(messages: &[Message]) -> usize {
    messages.iter().filter(|message| message.level == Level::Fault).count()
}

/// Such as "1 example" or "2 examples".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The path without the `.` and `..` that can be resolved in it.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for part in path.components().filter(|part| *part != Component::CurDir) {
        if part == Component::ParentDir && tidied.file_name().is_some() {
            tidied.pop();
        } else {
            tidied.push(part);
        }
    }
    tidied
}
