//! Classes of C++ tokens, for colouring.

use crate::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Type,
    Literal,
    Number,
    String,
    Comment,
    Directive,
}

/// The coloured parts of `code`, in order. A part may cover several lines.
pub fn classify(_code: &str) -> Vec<(Span, Class)> {
    Vec::new()
}
