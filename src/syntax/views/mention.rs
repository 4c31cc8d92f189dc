//! How a name stands in the text around it, which decides what can be written in its place.

use crate::base::span::Span;
use crate::syntax::lexer::TokenKind;
use crate::syntax::{Form, Run, Syntax, TokenId};

/// Some `const` and `volatile` in a row, or none.
#[derive(Clone, Copy)]
pub struct Qualifiers {
    pub run: Run,
    pub constant: bool,
    pub volatile: bool,
}

/// A part of a declarator that stands before the name.
#[derive(Clone, Copy)]
pub enum Mark {
    Pointer(Qualifiers),
    Reference { rvalue: bool },
}

/// What the name of a type is used for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TypeUse {
    /// `using T::T`, with the tokens from the first `T` to the second.
    InheritedConstructors(Run),
    /// `T::member`
    Scope,
    /// `T(x)` or `T{x}`
    Conversion,
    /// `~T()`
    Destructor,
    /// `new T`
    Allocation,
    Specifier,
}

impl Syntax {
    /// The identifier at a token that a view has given as a name.
    pub fn identifier(&self, name: TokenId) -> &str {
        self.word(name)
    }

    /// The white space and comments between a token and the one before it.
    pub fn gap_before(&self, at: TokenId) -> &str {
        let Some(previous) = at.checked_sub(1) else { return "" };
        Span::new(self.token_span(previous).end, self.offset(at)).of(&self.text)
    }

    /// Whether a name is sought in the scopes around it, also where it follows the arrow of a return type.
    pub fn is_looked_up(&self, at: TokenId) -> bool {
        let is_return_type = self.before(at) == "->"
            && matches!(self.before(at - 1), ")" | "const" | "noexcept" | "mutable" | "&" | "&&");
        self.is_free_name(at) || is_return_type || self.word(at + 1) == "::" && self.before(at) != "::"
    }

    /// Those that start a run.
    pub fn qualifiers_starting(&self, rest: Run) -> Qualifiers {
        let run = Run::new(rest.start, rest.iter().find(|&at| !self.is_qualifier(at)).unwrap_or(rest.end));
        Qualifiers { run, constant: self.has_word(run, "const"), volatile: self.has_word(run, "volatile") }
    }

    /// The marks that start a run, and what is left of it.
    pub fn marks_starting(&self, mut rest: Run) -> (Vec<Mark>, Run) {
        let mut marks = Vec::new();
        while !rest.is_empty() {
            let after = Run::new(rest.start + 1, rest.end);
            let qualifiers = self.qualifiers_starting(after);
            let (mark, end) = match self.word(rest.start) {
                "*" => (Mark::Pointer(qualifiers), qualifiers.run.end),
                mark @ ("&" | "&&") => (Mark::Reference { rvalue: mark == "&&" }, after.start),
                _ => break,
            };
            marks.push(mark);
            rest.start = end;
        }
        (marks, rest)
    }

    pub fn type_use(&self, name: Run) -> TypeUse {
        match (self.before(name.start), self.word(name.end)) {
            ("using", "::") if self.word(name.end + 1) == self.word(name.start) => {
                TypeUse::InheritedConstructors(Run::new(name.start, name.end + 2))
            }
            (_, "::") => TypeUse::Scope,
            ("~", _) => TypeUse::Destructor,
            ("new", _) => TypeUse::Allocation,
            ("<" | "->" | "operator", _) => TypeUse::Specifier,
            (_, "(" | "{") => TypeUse::Conversion,
            _ => TypeUse::Specifier,
        }
    }

    /// Whether more of a declarator starts at the token after a declared name, or after where one could be.
    pub fn continues_declarator(&self, at: TokenId) -> bool {
        matches!(self.word(at), "(" | "[" | "::" | "operator")
    }

    /// Whether a type is that of several declarators, as in `T a, b;`, or has a `const` that is not beside it.
    pub fn shares_specifiers(&self, at: TokenId) -> bool {
        const OTHERS: [&str; 7] = ["static", "inline", "constexpr", "extern", "thread_local", "mutable", "typedef"];
        let is_specifier = |at: TokenId| self.is_qualifier(at) || OTHERS.contains(&self.word(at));
        let start = (0..at).rev().find(|&at| !is_specifier(at)).map_or(0, |other| other + 1);
        let is_apart = (start..at).any(|word| self.is_qualifier(word) && word + 1 < at && !self.is_qualifier(word + 1));
        let statement =
            self.statement_at(at).filter(|statement| statement.form == Form::Simple && statement.run.start == start);
        is_apart || statement.is_some_and(|statement| self.split_commas(statement.run).len() > 1)
    }

    /// Whether a constant is all of an array bound or a last template argument, where its type does not matter.
    pub fn is_converted_constant(&self, run: Run) -> bool {
        let is_argument = matches!((self.before(run.start), self.word(run.end)), ("<" | ",", ">" | ">>"))
            && (self.before(run.start) == "<"
                || self.kind(run.end + 1) != Some(TokenKind::Number) && self.closes_arguments(run.end));
        let is_bound = (self.before(run.start), self.word(run.end)) == ("[", "]");
        let takes_any_type = || self.occurrences("auto", self.all()).take(200).any(|at| self.before(at) == "<");
        is_bound || is_argument && !takes_any_type()
    }

    /// An `auto` with the concept before it.
    pub fn constrained_placeholder(&self, auto: TokenId) -> Run {
        let mut start = auto;
        if matches!(self.before(auto), ">" | ">>") {
            let opens = |&at: &TokenId| self.word(at) == "<" && self.skip_angles(at) == Some(auto);
            start = (self.opener(auto).unwrap_or(0)..auto).find(opens).unwrap_or(auto);
        }
        while start > 0 && (self.is_name(start - 1) || self.before(start) == "::") {
            start -= 1;
        }
        Run::new(start, auto + 1)
    }

    /// Whether a name starts something like `name.items[0].get<int>()`, [temp.names].
    pub fn leads_to_member_template(&self, name: TokenId) -> bool {
        let step = |&at: &TokenId| match self.word(at) {
            "." | "->" => Some(at + 2),
            "(" | "[" => Some(self.skip(at)),
            _ => None,
        };
        let end = std::iter::successors(Some(name + 1), step).last().unwrap_or(name);
        let has_arguments = self.template_arguments(end - 1).is_some_and(|list| self.word(list.end) == "(");
        has_arguments && matches!(self.before(end - 1), "." | "->")
    }

    /// Whether `.`, `->` or `::` stands before a token.
    pub fn is_selected(&self, at: TokenId) -> bool {
        matches!(self.before(at), "." | "->" | "::")
    }

    fn closes_arguments(&self, close: TokenId) -> bool {
        let start = self.opener(close).unwrap_or(0).max(close.saturating_sub(40));
        (start..close).any(|at| self.word(at) == "<" && self.skip_angles(at) == Some(close + 1))
    }

    fn is_qualifier(&self, at: TokenId) -> bool {
        matches!(self.word(at), "const" | "volatile")
    }
}
