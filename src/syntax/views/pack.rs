//! Pack expansions, folds and pack indexing, [temp.variadic]. tree-sitter knows only some of the places for them.

use crate::syntax::lexer::TokenKind;
use crate::syntax::{Run, Syntax, TokenId};

#[derive(Clone, Copy)]
pub struct Expansion {
    /// All that is replaced.
    pub run: Run,
    pub dots: TokenId,
    pub shape: ExpansionShape,
}

#[derive(Clone, Copy)]
pub enum ExpansionShape {
    /// `pattern...`, or `pattern... name`, which declares a pack.
    List {
        pattern: Run,
        declares: Option<TokenId>,
    },
    /// `...name = value` among the captures of a lambda, or `...name` in a structured binding.
    Introduction,
    Fold(Fold),
    Count {
        pack: TokenId,
    },
}

/// A side is empty in a unary fold.
#[derive(Clone, Copy)]
pub struct Fold {
    pub left: Run,
    pub operator: TokenId,
    pub right: Run,
}

/// `pack...[index]`
#[derive(Clone, Copy)]
pub struct PackIndex {
    pub run: Run,
    pub pack: TokenId,
    pub index: Run,
}

impl Syntax {
    /// `is_fold` says whether a compiler has read the parentheses at an offset as a fold.
    pub fn expansions(&self, run: Run, is_fold: &dyn Fn(usize) -> bool) -> Vec<Expansion> {
        let expansion = |dots: TokenId| {
            if self.before(dots) == "sizeof" {
                let run = Run::new(dots - 1, self.skip(dots + 1));
                return Expansion { run, dots, shape: ExpansionShape::Count { pack: dots + 2 } };
            }
            self.fold_at(dots, is_fold).unwrap_or_else(|| {
                let declares = Some(dots + 1).filter(|&name| self.is_name(name));
                let pattern = Run::new(self.element_start(dots, run.start), dots);
                let shape = match declares {
                    Some(name) if pattern.is_empty() || self.word(name + 1) == "=" => ExpansionShape::Introduction,
                    _ => ExpansionShape::List { pattern, declares },
                };
                Expansion { run: Run::new(pattern.start, declares.unwrap_or(dots) + 1), dots, shape }
            })
        };
        let is_expansion = |&at: &TokenId| self.word(at) == "..." && self.pack_index(at.wrapping_sub(1)).is_none();
        run.iter().filter(is_expansion).map(expansion).collect()
    }

    pub fn pack_index(&self, pack: TokenId) -> Option<PackIndex> {
        let is_indexed = self.is_name(pack) && self.word(pack + 1) == "..." && self.word(pack + 2) == "[";
        let brackets = is_indexed.then(|| self.group(pack + 2))??;
        Some(PackIndex { run: Run::new(pack, brackets.end), pack, index: brackets.inside() })
    }

    pub fn pack_indices(&self, run: Run) -> impl Iterator<Item = PackIndex> {
        run.iter().filter_map(|at| self.pack_index(at))
    }

    /// The initializer `(pattern...)` that opens at a token, with that expansion's first token and the name before it.
    pub fn initializer_of_one_element(&self, open: TokenId) -> Option<(TokenId, Run)> {
        let list = self.group(open).filter(|list| self.word(open) == "(" && self.before(list.end - 1) == "...")?;
        Some((open.checked_sub(1)?, list))
    }

    fn fold_at(&self, dots: TokenId, is_fold: &dyn Fn(usize) -> bool) -> Option<Expansion> {
        let run = self.opener(dots).filter(|&open| self.word(open) == "(").and_then(|open| self.group(open))?;
        let is_operator = |at: TokenId| {
            self.kind(at) == Some(TokenKind::Punctuation)
                && !matches!(self.word(at), "(" | ")" | "[" | "]" | "{" | "}" | "++" | "--")
                || matches!(self.word(at), "and" | "or" | "xor" | "bitand" | "bitor")
        };
        let is_first = dots == run.start + 1;
        let is_last = dots + 2 == run.end;
        let operator = if is_first { dots + 1 } else { dots - 1 };
        let is_shaped = is_operator(operator) && (is_first || is_last || self.word(dots + 1) == self.word(operator));
        // The compiler's tree leaves out `decltype` and `noexcept`. There, spacing tells `(Ts&&...)` from `(ok && ...)`.
        let could_declare = is_last && matches!(self.word(operator), "&" | "&&" | "*" | ">" | ">>");
        let is_spaced = || !self.gap_before(operator).is_empty() && !self.gap_before(dots).is_empty();
        let fold = Fold { left: Run::new(run.start + 1, dots - 1), operator, right: Run::new(dots + 2, run.end - 1) };
        let is_certain = is_shaped && (!could_declare || is_fold(self.offset(run.start)) || is_spaced());
        is_certain.then_some(Expansion { run, dots, shape: ExpansionShape::Fold(fold) })
    }

    /// The first token of the element of a list that dots end.
    fn element_start(&self, dots: TokenId, limit: TokenId) -> TokenId {
        let (mut start, mut angles) = (dots, 0);
        // Where the element starts if the `>` seen so far are comparisons.
        let mut fallback = None;
        while start > limit {
            let at = start - 1;
            match self.word(at) {
                "(" | "[" | "{" | ";" | "using" => return fallback.filter(|_| angles > 0).unwrap_or(start),
                ")" | "]" | "}" => start = self.partner(at).unwrap_or(at) + 1,
                ">" => angles += 1,
                ">>" => angles += 2,
                "<" if angles > 0 => angles -= 1,
                "<" if self.is_word(at.wrapping_sub(1)) && self.skip_angles(at).is_some_and(|end| end > dots) => break,
                ":" if (self.opener(at).unwrap_or(limit).max(limit)..at).any(|at| self.word(at) == "?")
                    && self.before(at) != ")" => {}
                "," | ":" if angles == 0 => break,
                "," => fallback = fallback.or(Some(start)),
                _ => {}
            }
            if angles == 0 {
                fallback = None;
            }
            start -= 1;
        }
        start
    }
}
