//! Preprocessing directives.

use super::Syntax;
use super::lexer::TokenKind;
use crate::base::span::Span;

#[derive(Clone, Copy, Debug)]
pub struct Directive<'a> {
    pub span: Span,
    /// Such as `include`.
    pub name: &'a str,
    pub rest: &'a str,
}

pub(super) fn parts(line: &str) -> (&str, &str) {
    let line = line.trim_start_matches('#').trim_start();
    let end = line.find(|c: char| !c.is_ascii_alphabetic() && c != '_').unwrap_or(line.len());
    (&line[..end], line[end..].trim())
}

impl<'a> Directive<'a> {
    /// The header of an `#include <...>`.
    pub fn system_header(self) -> Option<&'a str> {
        self.rest.strip_prefix('<')?.strip_suffix('>').filter(|_| self.name == "include")
    }

    /// By how much it changes the depth of conditional groups.
    pub fn nesting(self) -> i32 {
        i32::from(self.name.starts_with("if")) - i32::from(self.name == "endif")
    }

    /// The name that a `#define` defines.
    pub fn defined_name(self) -> Option<&'a str> {
        self.rest.split(|c| !super::lexer::is_word_character(c)).next().filter(|_| self.name == "define")
    }
}

impl Syntax {
    pub fn has_includes(&self) -> bool {
        self.directives().any(|line| line.name == "include")
    }

    pub fn directives(&self) -> impl Iterator<Item = Directive<'_>> {
        self.trivia.iter().filter(|token| token.kind == TokenKind::Directive).map(|token| {
            let (name, rest) = parts(token.span.of(&self.text));
            Directive { span: token.span, name, rest }
        })
    }
}
