//! The author's block as the reader has it: numbered lines, some of them hidden.

use std::collections::HashSet;

use super::cells::{self, Cell};
use super::utf16::Utf16;
use crate::base::span::{Lines, Span};

pub struct Origin<'a> {
    pub text: &'a str,
    pub utf16: Utf16,
    lines: Lines,
    hidden: HashSet<usize>,
}

impl<'a> Origin<'a> {
    pub fn new(text: &'a str, hidden_lines: &[usize]) -> Origin<'a> {
        Origin {
            text,
            utf16: Utf16::new(text),
            lines: Lines::new(text),
            hidden: hidden_lines.iter().copied().collect(),
        }
    }

    /// A construct whose first and last lines are hidden is scaffolding, even around a visible body.
    pub fn hides(&self, span: Span) -> bool {
        let last = span.end.saturating_sub(1).max(span.start);
        [span.start, last].iter().all(|&offset| self.hidden.contains(&self.lines.line_of(offset)))
    }

    /// Whether a line of lowered code stands only for hidden lines.
    pub fn hides_line(&self, line: &[Cell]) -> bool {
        !self.hidden.is_empty() && cells::telling(line).all(|cell| self.hides(cell.source))
    }

    /// The source line that a line of lowered code comes from. The author's text tells it best.
    pub fn number(&self, line: &[Cell]) -> Option<usize> {
        let cell = line.iter().filter(|cell| !cell.is_blank()).min_by_key(|cell| cell.rule.is_some())?;
        // A generated closing brace would only send the numbers back to the head of its construct.
        (cell.rule.is_none() || cell.character != '}').then(|| self.lines.line_of(cell.source.start))
    }

    /// A line without its indentation and its line break.
    pub fn line(&self, number: usize) -> Option<Span> {
        let start = self.lines.start_of(number)?;
        let line = self.text[start..].lines().next()?;
        Some(Span::new(start + line.len() - line.trim_start().len(), start + line.len()))
    }
}
