//! A translation unit pieced together from an example and its scaffolding.

use crate::base::span::{Lines, Span};

/// What the compiler calls a unit that it reads from standard input.
pub const MAIN_FILE: &str = "<stdin>";

/// Text that only the compiler sees, put before an offset of the example.
#[derive(Clone, Debug)]
pub struct Insertion {
    pub at: usize,
    pub text: String,
}

#[derive(Default)]
pub struct Unit {
    pub text: String,
    /// Each part of the unit, the offset in the example where it stands, and whether it is copied from there.
    parts: Vec<(Span, usize, bool)>,
    /// The parts of the unit that come from other blocks.
    borrowed: Vec<Span>,
    lines: std::cell::OnceCell<Lines>,
}

impl Unit {
    pub(super) fn scaffold(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub(super) fn borrow(&mut self, declaration: &str) {
        let start = self.text.len();
        self.text.extend([declaration, "\n"]);
        self.borrowed.push(Span::new(start, self.text.len()));
    }

    /// Copies a span of the example, with the insertions that fall in it or at its ends. They are in order.
    pub(super) fn copy(&mut self, example: &str, span: Span, insertions: &[Insertion]) {
        let first = insertions.partition_point(|insertion| insertion.at < span.start);
        let mut at = span.start;
        for insertion in insertions[first..].iter().take_while(|insertion| insertion.at <= span.end) {
            self.push(Span::new(at, insertion.at).of(example), at, true);
            self.push(&insertion.text, insertion.at, false);
            at = insertion.at;
        }
        self.push(Span::new(at, span.end).of(example), at, true);
    }

    fn push(&mut self, text: &str, at: usize, is_copy: bool) {
        self.parts.push((Span::new(self.text.len(), self.text.len() + text.len()), at, is_copy));
        self.text.push_str(text);
    }

    fn part_at(&self, offset: usize) -> Option<(Span, usize, bool)> {
        self.parts.get(self.parts.partition_point(|part| part.0.start <= offset).checked_sub(1)?).copied()
    }

    /// The offset in the example of a byte copied from it.
    pub fn in_example(&self, offset: usize) -> Option<usize> {
        let (span, at, is_copy) = self.part_at(offset)?;
        (is_copy && span.has(offset)).then(|| at + offset - span.start)
    }

    /// The offset in the example at or just before a `:line:column` of the unit.
    pub fn near_position(&self, position: &str) -> Option<usize> {
        let (line, column) = position.strip_prefix(':')?.split_once(':')?;
        let start = self.lines.get_or_init(|| Lines::new(&self.text)).start_of(line.parse().ok()?)?;
        let offset = start + column.parse::<usize>().ok()?.checked_sub(1)?;
        let is_borrowed = self.borrowed.iter().any(|span| span.has(offset));
        let (span, at, is_copy) = self.part_at(offset).filter(|_| !is_borrowed)?;
        Some(if is_copy { at + offset.min(span.end) - span.start } else { at })
    }

    /// Replaces each `(lambda at file:line:column)` or `(unnamed struct at ...)`, given the offset of a lambda.
    pub fn replace_unnamed(&self, text: &str, name: impl Fn(Option<usize>) -> String) -> String {
        let (mut replaced, mut rest) = (String::new(), text);
        while let Some(start) =
            ["(lambda at ", "(unnamed ", "(anonymous "].iter().filter_map(|mark| rest.find(mark)).min()
        {
            let Some(end) = end_of_unnamed(&rest[start..]).map(|length| start + length) else { break };
            let position = rest[start..end].strip_prefix("(lambda at ").and_then(|place| place.strip_prefix(MAIN_FILE));
            replaced.push_str(&rest[..start]);
            replaced.push_str(&name(position.and_then(|position| self.near_position(position))));
            rest = &rest[end + 1..];
        }
        replaced + rest
    }
}

/// The parenthesis that closes an unnamed type's description. The path in it may have parentheses of its own.
fn end_of_unnamed(text: &str) -> Option<usize> {
    let mut closing = text.match_indices(')').map(|(at, _)| at);
    let first = closing.clone().next()?;
    let ends_position = |&at: &usize| {
        let before_column = text[..at].trim_end_matches(|c: char| c.is_ascii_digit());
        before_column.len() < at && before_column.ends_with(':')
    };
    if text[..first].contains(" at ") { closing.find(ends_position).or(Some(first)) } else { Some(first) }
}
