//! The text around and between tokens: spellings, lines, comments and placeholders.

use super::lexer::{Token, TokenKind};
use super::{Run, Statement, Syntax};
use crate::base::span::Span;

impl Syntax {
    /// The text of a run on one line, without comments.
    pub fn spelling(&self, run: Run) -> String {
        let mut text = String::new();
        for at in run.iter() {
            let has_gap =
                |end: usize| end < self.offset(at) && !(self.word(at - 1) == "{" && self.text[end..].starts_with("/*"));
            if at > run.start && has_gap(self.token_span(at - 1).end) {
                text.push(' ');
            }
            text.push_str(self.word(at));
        }
        text
    }

    /// A span as a note quotes it: on one line, and without its middle if it is long.
    pub fn quote(&self, span: Span) -> String {
        let run = self.run(span);
        let length = |at: usize| self.word(at).chars().count() + 1;
        let fitting = |tokens: &mut dyn Iterator<Item = usize>, mut room: usize| {
            tokens.take_while(|&at| room.checked_sub(length(at)).map(|left| room = left).is_some()).count()
        };
        let text = if fitting(&mut run.iter(), 72) == run.len() {
            self.spelling(run)
        } else {
            let (first, last) = (fitting(&mut run.iter(), 32), fitting(&mut run.iter().rev(), 24));
            format!(
                "{} … {}",
                self.spelling(Run::new(run.start, run.start + first)),
                self.spelling(Run::new(run.end - last, run.end)).trim_start_matches("::")
            )
        };
        format!("`{}`", text.trim().replace(['`', '\n'], " "))
    }

    /// The type of a run that is one plain literal.
    pub fn literal_type(&self, run: Run) -> Option<&'static str> {
        let word = self.word(run.start);
        let is_decimal = |word: &str| word.len() < 10 && word.bytes().all(|byte| byte.is_ascii_digit());
        match word {
            _ if run.len() != 1 => None,
            "true" | "false" => Some("bool"),
            _ if is_decimal(word) => Some("int"),
            _ if is_decimal(&word.replacen('.', "", 1)) => Some("double"),
            _ => None,
        }
    }

    pub fn trivia_in(&self, span: Span) -> &[Token] {
        let first = self.trivia.partition_point(|token| token.span.start < span.start);
        let count = self.trivia[first..].partition_point(|token| token.span.end <= span.end);
        &self.trivia[first..first + count]
    }

    pub fn placeholders(&self) -> impl Iterator<Item = Span> {
        self.trivia.iter().filter(|token| token.kind == TokenKind::Placeholder).map(|token| token.span)
    }

    pub fn line_start(&self, offset: usize) -> usize {
        self.lines.start_of(self.lines.line_of(offset)).unwrap_or(0)
    }

    /// The white space that starts the line of an offset.
    pub fn indentation(&self, offset: usize) -> &str {
        let line = &self.text[self.line_start(offset)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    pub fn starts_line(&self, offset: usize) -> bool {
        self.line_start(offset) + self.indentation(offset).len() == offset
    }

    pub fn on_one_line(&self, span: Span) -> bool {
        self.lines.line_of(span.start) == self.lines.line_of(span.end)
    }

    /// The text as a compiler should get it: placeholders blanked, and every offset unchanged.
    pub fn compilable(&self) -> String {
        let mut text = self.text.clone();
        for span in self.placeholders() {
            let next = self.token_at(span.end);
            let stands_in = match (self.before(next), self.word(next)) {
                ("=" | "return", ";") => "{}",
                (")" | "else", _) if self.statement_at(next.wrapping_sub(1)).is_some_and(Statement::is_control) => ";",
                _ => "",
            };
            text.replace_range(span.start..span.end, &format!("{stands_in:width$}", width = span.len()));
        }
        for span in self.library_imports() {
            text.replace_range(span.start..span.end, &" ".repeat(span.len()));
        }
        text
    }

    /// Each `import std;`, which is read as including the whole library.
    pub fn library_imports(&self) -> impl Iterator<Item = Span> {
        let imports = self.items().filter(|item| self.word(item.run.start) == "import");
        let is_of_library =
            |item: &&Statement| matches!(&*self.spelling(item.run), "import std;" | "import std.compat;");
        imports.filter(is_of_library).map(|item| self.span(item.run))
    }
}
