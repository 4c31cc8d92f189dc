//! The text around a name, which the compiler's tree does not keep: qualifiers, parentheses and specifiers.

use crate::base::span::Span;
use crate::syntax::{Run, Syntax, TokenId};

/// A name where it is used or declared.
#[derive(Clone, Copy)]
pub struct SpelledName<'a> {
    syntax: &'a Syntax,
    at: TokenId,
}

impl Syntax {
    pub fn name_at(&self, offset: usize) -> SpelledName<'_> {
        SpelledName { syntax: self, at: self.token_at(offset) }
    }

    /// The last use of a name outside the brackets of an expression, such as the `at` of `shelf.at<int>`.
    pub fn name_in(&self, expression: Span, name: &str) -> Option<SpelledName<'_>> {
        let first_word = if name.starts_with("operator") && !self.mentions(name) { "operator" } else { name };
        let at = self.top_level(self.run(expression)).filter(|&at| self.word(at) == first_word).last()?;
        Some(SpelledName { syntax: self, at })
    }

    /// Whether the text at an offset is a braced list.
    pub fn starts_braced_list(&self, offset: usize) -> bool {
        self.word(self.token_at(offset)) == "{"
    }
}

impl SpelledName<'_> {
    pub fn span(self) -> Span {
        self.syntax.token_span(self.at)
    }

    /// Whether it follows `::`.
    pub fn is_qualified(self) -> bool {
        self.syntax.before(self.at) == "::"
    }

    /// How many template arguments follow it. None without angle brackets.
    pub fn template_argument_count(self) -> Option<usize> {
        let open = self.at + 1;
        let end = self.syntax.skip_angles(open).filter(|_| self.syntax.word(open) == "<")?;
        let inside = Run::new(open + 1, end - usize::from(self.syntax.word(end - 1) == ">"));
        Some(self.syntax.split_commas(inside).len())
    }

    /// Whether a word stands between the start of its declaration and it, as `explicit` or `extern` may.
    pub fn follows(self, specifier: &str, declaration_start: usize) -> bool {
        self.syntax.has_word(Run::new(self.syntax.token_at(declaration_start), self.at), specifier)
    }
}
