//! Classes of C++ tokens, for colouring.

use crate::base::span::Span;
use crate::syntax::lexer::{self, TokenKind};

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
pub fn classify(code: &str) -> Vec<(Span, Class)> {
    let class = |token: lexer::Token| {
        let class = match (token.kind, token.span.of(code)) {
            (TokenKind::Word, "true" | "false" | "nullptr") => Class::Literal,
            (TokenKind::Word, word) if lexer::is_type_keyword(word) && word != "auto" => Class::Type,
            (TokenKind::Word, word) if lexer::is_keyword(word) => Class::Keyword,
            (TokenKind::Number, _) => Class::Number,
            (TokenKind::Quoted, _) => Class::String,
            (TokenKind::Comment, _) => Class::Comment,
            (TokenKind::Directive, _) => Class::Directive,
            _ => return None,
        };
        Some((token.span, class))
    };
    lexer::tokenize(code).into_iter().filter_map(class).collect()
}
