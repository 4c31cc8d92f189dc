//! Declarations that leave a type to the compiler, [dcl.spec.auto] and [dcl.type.decltype].

use super::FunctionSyntax;
use crate::base::span::Span;
use crate::syntax::{Run, Syntax, TokenId};

/// One declarator of `static const auto &a = x, *b = y;`.
#[derive(Clone, Copy)]
pub struct DeducedVariable {
    /// `auto` or `decltype(auto)`.
    pub placeholder: Run,
    /// Where the type starts, after such words as `static`.
    pub type_start: TokenId,
    /// The `*`, `&` and `const` before the name.
    pub marks: Run,
    /// With its scopes.
    pub name: Run,
    /// Whether nothing but the type stands between its start and the name, and no parentheses around the name.
    pub is_plain: bool,
    /// The first token of the expression after `=`.
    pub value_start: Option<TokenId>,
    /// Whether braces follow the name without an `=`.
    pub has_direct_braces: bool,
}

impl DeducedVariable {
    pub fn is_decltype_auto(self) -> bool {
        self.placeholder.len() > 1
    }

    /// All that is written of the type of the first variable.
    pub fn written_type(self) -> Run {
        Run::new(self.type_start, self.name.start)
    }
}

/// `decltype(operand)`
#[derive(Clone, Copy)]
pub struct DecltypeSyntax {
    pub run: Run,
    pub keyword: TokenId,
    pub operand: Run,
    /// What the operand has in parentheses of its own.
    pub parenthesized: Option<Run>,
    pub is_trailing_return: bool,
    pub follows_const: bool,
    /// Whether no declarator follows it, as in a template argument.
    pub ends_type: bool,
    pub precedes_name: bool,
}

impl Syntax {
    /// `start` is the first token of the whole declaration. None if the variable's type is written out.
    pub fn deduced_variable(&self, start: TokenId, name: TokenId) -> Option<DeducedVariable> {
        let mut head = self.top_level(Run::new(start, name)).take_while(|&at| !matches!(self.word(at), "=" | ","));
        let placeholder = head.find_map(|at| self.placeholder_at(at))?;
        let is_storage = |&at: &TokenId| {
            const WORDS: [&str; 6] = ["static", "constexpr", "constinit", "inline", "thread_local", "extern"];
            WORDS.contains(&self.word(at)) || matches!(self.word(at), "[" | "alignas")
        };
        let before = self.top_level(Run::new(start, placeholder.start));
        let last_storage = before.filter(|at| is_storage(at) || self.word(*at) == "(").last();
        let qualified = self.qualified_name_ending(name);
        let marks = (placeholder.end..qualified.start).rev().take_while(|&at| self.is_mark(at)).count();
        Some(DeducedVariable {
            placeholder,
            type_start: last_storage.map_or(start, |at| self.skip(at)),
            marks: Run::new(qualified.start - marks, qualified.start),
            name: qualified,
            is_plain: !(placeholder.end..name).any(|at| is_storage(&at)) && self.word(name + 1) != ")",
            value_start: (self.word(name + 1) == "=" && self.word(name + 2) != "{").then_some(name + 2),
            has_direct_braces: self.word(name + 1) == "{",
        })
    }

    /// A return type that is deduced, or given by `decltype` after the parameters, with its `const`, `*` and `&`.
    pub fn deduced_return_type(&self, function: &FunctionSyntax) -> Option<Run> {
        let region = function.trailing_return.unwrap_or(function.lead);
        let specifier = self.top_level(region).find_map(|at| {
            let computed = || Some(self.decltype_at(at).filter(|_| function.trailing_return.is_some())?.run);
            self.placeholder_at(at).or_else(computed)
        })?;
        let marks = (specifier.end..region.end).take_while(|&at| self.is_mark(at)).count();
        let start =
            specifier.start - usize::from(self.before(specifier.start) == "const" && specifier.start > region.start);
        let is_whole =
            self.word(specifier.end) != "::" && (function.trailing_return.is_none() || start == region.start);
        is_whole.then_some(Run::new(start, specifier.end + marks))
    }

    /// Each `decltype` but `decltype(auto)`, the outer first.
    pub fn decltypes(&self) -> impl Iterator<Item = DecltypeSyntax> {
        self.occurrences("decltype", self.all()).filter_map(|at| self.decltype_at(at))
    }

    /// Whether a run is a name, or a member selected from one: what `decltype` gives the declared type of.
    pub fn is_name_or_member(&self, run: Run) -> bool {
        let is_step = |at: TokenId| matches!(self.word(at), "." | "->" | "::" | "(" | "[") || self.is_word(at);
        let Some(last) = run.iter().next_back().filter(|&last| self.is_name(last)) else { return false };
        let starts_with_name = self.is_name(run.start) || matches!(self.word(run.start), "this" | "::");
        starts_with_name && (run.len() == 1 || self.is_selected(last)) && self.top_level(run).all(is_step)
    }

    /// The name before a variable's own, which may be a class template whose arguments are deduced.
    pub fn bare_type_before(&self, variable: TokenId) -> Option<TokenId> {
        variable.checked_sub(1).filter(|&name| self.is_name(name))
    }

    /// The same for `Name(...)` or `Name{...}`.
    pub fn bare_type_of_conversion(&self, whole: Span) -> Option<TokenId> {
        self.bare_type_before(self.partner(self.run(whole).iter().next_back()?)?)
    }

    pub fn decltype_at(&self, at: TokenId) -> Option<DecltypeSyntax> {
        let is_specifier = self.word(at) == "decltype" && self.placeholder_at(at).is_none();
        let parentheses = is_specifier.then(|| self.group(at + 1))??;
        let operand = parentheses.inside();
        let is_enclosed = self.word(operand.start) == "(" && self.group(operand.start) == Some(operand);
        Some(self.decltype_spanning(Run::new(at, parentheses.end), at, operand, is_enclosed.then(|| operand.inside())))
    }

    /// A `decltype` with the `std::trait_t<...>` or `typename std::trait<...>::type` whose only argument it is.
    pub fn within_trait(&self, inner: DecltypeSyntax) -> Option<DecltypeSyntax> {
        let name = inner.run.start.checked_sub(2).filter(|&name| self.is_name(name))?;
        let list =
            self.template_arguments(name).filter(|list| list.inside() == inner.run && self.before(list.end) == ">")?;
        let start = self.qualified_name_ending(name).start;
        let whole = match (self.before(start), self.word(list.end), self.word(list.end + 1)) {
            ("typename", "::", "type") => Run::new(start - 1, list.end + 2),
            _ if self.word(name).ends_with("_t") => Run::new(start, list.end),
            _ => return None,
        };
        Some(self.decltype_spanning(whole, inner.keyword, inner.operand, inner.parenthesized))
    }

    fn decltype_spanning(
        &self,
        run: Run,
        keyword: TokenId,
        operand: Run,
        parenthesized: Option<Run>,
    ) -> DecltypeSyntax {
        DecltypeSyntax {
            run,
            keyword,
            operand,
            parenthesized,
            is_trailing_return: self.before(run.start) == "->",
            follows_const: self.before(run.start) == "const",
            ends_type: matches!(self.word(run.end), "," | ">" | ">>" | ";" | ")"),
            precedes_name: self.is_name(run.end),
        }
    }

    fn placeholder_at(&self, at: TokenId) -> Option<Run> {
        let longer = Run::new(at, at + 4);
        if self.word(at) == "auto" { Some(Run::one(at)) } else { self.is_decltype_auto(longer).then_some(longer) }
    }

    fn is_mark(&self, at: TokenId) -> bool {
        matches!(self.word(at), "&" | "&&" | "*" | "const")
    }
}
