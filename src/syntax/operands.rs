//! Operands as tokens show them: where one ends, what holds it, and how tightly it holds together.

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

    /// The binary operators of an expression that are outside its brackets and the arguments of its casts.
    fn binary_operators(&self, run: Run) -> Vec<&str> {
        let (mut found, mut at) = (Vec::new(), run.start);
        while at < run.end {
            let word = self.word(at);
            let after_cast =
                (word == "<" && self.before(at).ends_with("_cast")).then(|| self.skip_angles(at)).flatten();
            let is_operator = self.kind(at) == Some(TokenKind::Punctuation)
                && !matches!(word, "(" | "[" | "{" | "." | "->" | "::" | "++" | "--")
                || matches!(word, "and" | "or" | "xor" | "bitand" | "bitor" | "not_eq");
            if is_operator && after_cast.is_none() && at > run.start && self.ends_operand(at - 1) {
                found.push(word);
            }
            at = after_cast.unwrap_or(self.skip(at));
        }
        found
    }

    pub fn binds_tighter_than_addition(&self, run: Run) -> bool {
        self.binary_operators(run).iter().all(|operator| matches!(*operator, "*" | "/" | "%"))
    }
}
