//! Text that divides into other tokens than the eye sees, [lex.pptoken] and [lex.digraph].

use crate::base::span::Span;
use crate::syntax::lexer::{TokenKind, primary_token, without_digraph};
use crate::syntax::{Run, Syntax, TokenId};

/// The third character of each trigraph, and what the trigraph stands for.
const TRIGRAPHS: [(char, &str); 9] =
    [('=', "#"), ('/', "\\"), ('\'', "^"), ('(', "["), (')', "]"), ('!', "|"), ('<', "{"), ('>', "}"), ('-', "~")];

/// Another way to write a token or character.
#[derive(Clone, Copy)]
pub struct Respelling<'a> {
    pub span: Span,
    pub written: &'a str,
    pub primary: &'a str,
}

impl Respelling<'_> {
    pub fn is_digraph(self) -> bool {
        without_digraph(self.written) != self.written
    }
}

/// Two operators that look like one, or like two others.
#[derive(Clone, Copy)]
pub struct OperatorPair<'a> {
    pub span: Span,
    pub first: &'a str,
    pub second: &'a str,
}

impl Syntax {
    /// Digraphs such as `<%`, and operators that are spelled as words.
    pub fn alternative_tokens(&self) -> impl Iterator<Item = Respelling<'_>> {
        let respelled = |at: TokenId| {
            let span = self.token_span(at);
            Respelling { span, written: span.of(&self.text), primary: primary_token(self.word(at)) }
        };
        self.all().iter().map(respelled).filter(|token| token.written != token.primary)
    }

    pub fn trigraphs(&self) -> impl Iterator<Item = Respelling<'_>> {
        self.text.match_indices('?').filter_map(|(start, _)| {
            let third = self.text[start..].strip_prefix("??")?.chars().next()?;
            let (_, primary) = TRIGRAPHS.iter().find(|(last, _)| *last == third)?;
            let span = Span::new(start, start + 3);
            Some(Respelling { span, written: span.of(&self.text), primary })
        })
    }

    /// `a+++b`, `n --> 0`, `n =- 1` and `- -n`.
    pub fn operator_pairs(&self) -> impl Iterator<Item = OperatorPair<'_>> {
        self.all().iter().filter_map(|at| {
            let (first, second) = (self.word(at), self.word(at + 1));
            let touches_next = |at: TokenId| self.token_span(at).end == self.offset(at + 1);
            let is_postfix = || self.ends_operand(at.wrapping_sub(1));
            let is_mistakable = match (first, second) {
                ("++", "+") | ("--", "-" | ">") => touches_next(at) && is_postfix(),
                ("=", "+" | "-" | "!") => touches_next(at) && !touches_next(at + 1) && is_postfix(),
                ("+", "+") | ("-", "-") => !is_postfix(),
                _ => false,
            };
            is_mistakable.then(|| OperatorPair { span: self.span(Run::new(at, at + 2)), first, second })
        })
    }

    /// The `//` comments that a backslash continues over the next line.
    pub fn spliced_comments(&self) -> impl Iterator<Item = Span> {
        let comments = self.trivia.iter().filter(|token| token.kind == TokenKind::Comment).map(|token| token.span);
        comments.filter(|comment| {
            let rest = comment.of(&self.text).strip_prefix("//").and_then(|text| text.split_once('\n'));
            rest.is_some_and(|(_, next)| !next.trim().is_empty() && !next.trim_start().starts_with("//"))
        })
    }
}
