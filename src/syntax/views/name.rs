//! The text around a name, which the compiler's tree does not keep: qualifiers, parentheses and specifiers.

use crate::base::span::Span;
use crate::syntax::{Run, Syntax, TokenId, lexer};

/// A name where it is used or declared.
#[derive(Clone, Copy)]
pub struct SpelledName<'a> {
    syntax: &'a Syntax,
    at: TokenId,
}

/// What directly follows a declared name.
pub enum Suffix {
    /// The text between square brackets.
    Bound(String),
    Parameters,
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

impl<'a> SpelledName<'a> {
    pub fn text(self) -> &'a str {
        self.syntax.word(self.at)
    }

    /// The last step of the name of the type that its declaration starts with, unless that type is a keyword.
    pub fn type_name(self, declaration_start: usize) -> Option<SpelledName<'a>> {
        let syntax = self.syntax;
        let mut before = syntax.top_level(Run::new(syntax.token_at(declaration_start), self.at));
        let is_type = |at: TokenId| syntax.is_name(at) || lexer::is_type_keyword(syntax.word(at));
        let at = before.find(|&at| is_type(at) && syntax.word(at + 1) != "::")?;
        syntax.is_name(at).then_some(SpelledName { syntax, at })
    }

    /// For the first token of a parameter: whether that is `this` or follows it.
    pub fn starts_explicit_object(self) -> bool {
        self.text() == "this" || self.syntax.before(self.at) == "this"
    }

    /// Whether it is alone between parentheses.
    pub fn is_parenthesized(self) -> bool {
        self.syntax.before(self.at) == "(" && self.syntax.word(self.at + 1) == ")"
    }

    /// For a parameter: whether it is `Type(name)` or `Type()`. Without a name, this is the token in its place.
    pub fn reads_as_expression(self, is_named: bool) -> bool {
        let is_empty_call = self.text() == ")" && self.syntax.before(self.at) == "(";
        if is_named { self.is_parenthesized() } else { is_empty_call }
    }

    pub fn suffix(self, is_named: bool) -> Option<Suffix> {
        let open = self.at + usize::from(is_named);
        match self.syntax.word(open) {
            "[" if !self.syntax.is_attribute(open) => {
                Some(Suffix::Bound(self.syntax.spelling(self.syntax.group(open)?.inside())))
            }
            "(" => Some(Suffix::Parameters),
            _ => None,
        }
    }

    /// Whether it is declared like `size[size]`.
    pub fn is_repeated_in_bounds(self) -> bool {
        let bounds = self.syntax.group(self.at + 1).filter(|_| self.syntax.word(self.at + 1) == "[");
        bounds.is_some_and(|bounds| self.syntax.occurrences(self.text(), bounds).any(|at| self.syntax.is_free_name(at)))
    }

    /// Whether a `*` stands before it with no space between.
    pub fn touches_its_mark(self) -> bool {
        self.syntax.before(self.at) == "*" && self.syntax.token_span(self.at - 1).end == self.span().start
    }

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
