//! How a literal is spelled, [lex.literal].

use crate::base::span::Span;
use crate::syntax::Syntax;
use crate::syntax::lexer::TokenKind;

/// One token of a literal. A string may have several.
#[derive(Clone, Copy)]
pub struct LiteralToken<'a> {
    pub span: Span,
    pub text: &'a str,
    /// A macro may stand among adjacent strings.
    kind: TokenKind,
}

/// A backslash and all that belongs to it.
pub struct Escape<'a> {
    pub text: &'a str,
    /// The rest of the literal.
    pub following: &'a str,
}

impl<'a> LiteralToken<'a> {
    pub fn is_number(self) -> bool {
        self.kind == TokenKind::Number
    }

    pub fn is_quoted(self) -> bool {
        self.kind == TokenKind::Quoted
    }

    pub fn without_suffix(self, suffix: &str) -> Span {
        let bare = self.text.strip_suffix(suffix).filter(|_| self.kind != TokenKind::Word).unwrap_or(self.text);
        Span::new(self.span.start, self.span.start + bare.len())
    }

    /// For an integer: whether a zero starts it, and no `x` or `b` follows.
    pub fn is_octal(self) -> bool {
        let rest = self.text.strip_prefix('0').filter(|_| self.is_number());
        rest.is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit() || next == '\''))
    }

    /// For an integer: whether its type is left to its value.
    pub fn is_unsuffixed(self) -> bool {
        self.is_number() && !self.text.ends_with(['u', 'U', 'l', 'L', 'z', 'Z'])
    }

    pub fn is_raw(self) -> bool {
        self.is_quoted() && self.text.split_once(['"', '\'']).is_some_and(|(prefix, _)| prefix.ends_with('R'))
    }

    /// What stands between the quotes.
    pub fn body(self) -> &'a str {
        let after_quote = self.text.split_once(['"', '\'']).filter(|_| self.is_quoted()).map(|(_, rest)| rest);
        after_quote.and_then(|rest| rest.rsplit_once(['"', '\''])).map_or("", |(body, _)| body)
    }

    /// [lex.ccon]: an octal escape takes up to three digits, and a hexadecimal one all that follow.
    pub fn escapes(self) -> Vec<Escape<'a>> {
        let (mut found, mut rest) = (Vec::new(), if self.is_raw() { "" } else { self.body() });
        while let Some(start) = rest.find('\\') {
            let after = &rest[start + 1..];
            let digits = |text: &str, radix: u32| text.chars().take_while(|digit| digit.is_digit(radix)).count();
            let length = match after.chars().next() {
                Some('0'..='7') => digits(after, 8).min(3),
                Some('x') => 1 + digits(&after[1..], 16),
                other => other.map_or(0, char::len_utf8),
            };
            let (text, following) = rest[start..].split_at(1 + length);
            found.push(Escape { text, following });
            rest = following;
        }
        found
    }
}

impl Escape<'_> {
    pub fn is_octal(&self) -> bool {
        self.text[1..].starts_with(|digit: char| digit.is_digit(8))
    }

    /// The code that an octal or hexadecimal escape gives.
    pub fn code(&self) -> Option<u32> {
        let (digits, radix) = if self.is_octal() { (&self.text[1..], 8) } else { (self.text.strip_prefix("\\x")?, 16) };
        digits.chars().try_fold(0u32, |code, digit| code.checked_mul(radix)?.checked_add(digit.to_digit(radix)?))
    }
}

impl Syntax {
    pub fn literal_tokens(&self, literal: Span) -> Vec<LiteralToken<'_>> {
        let tokens = self.run(literal).iter().filter_map(|at| self.tokens.get(at));
        tokens
            .map(|token| LiteralToken { span: token.span, text: token.span.of(&self.text), kind: token.kind })
            .collect()
    }

    /// Whether a span is a quoted literal that the example has nowhere else.
    pub fn is_unique_literal(&self, span: Span) -> bool {
        let text = span.of(&self.text);
        matches!(&self.literal_tokens(span)[..], [only] if only.is_quoted()) && self.text.matches(text).nth(1).is_none()
    }
}
