//! Operands as tokens show them: where one ends, and what holds it.

use super::lexer::TokenKind;
use super::{Run, Syntax};

impl Syntax {
    /// Whether an operator after this token would be a binary or postfix one.
    pub fn ends_operand(&self, at: usize) -> bool {
        self.is_name(at)
            || matches!(self.kind(at), Some(TokenKind::Number | TokenKind::Quoted))
            || matches!(self.word(at), ")" | "]" | "}" | "this" | "true" | "false" | "nullptr")
            || matches!(self.word(at), "++" | "--") && self.ends_operand(at.wrapping_sub(1))
    }

    /// A run without the parentheses that are around all of it.
    pub fn without_parentheses(&self, run: Run) -> Run {
        let is_enclosed = self.word(run.start) == "(" && self.group(run.start) == Some(run);
        // `({ ... })` is a statement expression.
        if is_enclosed && self.word(run.start + 1) != "{" { self.without_parentheses(run.inside()) } else { run }
    }

    /// The whole `decltype(name)`, if a token is that name.
    pub fn decltype_of(&self, name: usize) -> Option<Run> {
        let is_operand = self.before(name.wrapping_sub(1)) == "decltype" && self.word(name + 1) == ")";
        is_operand.then(|| Run::new(name - 2, name + 2))
    }

    /// Whether a declared name follows a scope, as in `int A::n`, or the dots of a pack.
    pub fn is_qualified_or_pack(&self, name: usize) -> bool {
        matches!(self.before(name), "::" | "...")
    }

    pub fn is_decltype_auto(&self, run: Run) -> bool {
        run.iter().map(|at| self.word(at)).eq(["decltype", "(", "auto", ")"])
    }
}
