//! What the text of an expression shows of its side effects, for where the compiler has no tree.

use crate::syntax::{Run, Syntax};

impl Syntax {
    /// What stands between the parentheses of each `decltype`.
    pub fn decltype_operands(&self) -> impl Iterator<Item = Run> {
        self.occurrences("decltype", self.all()).filter_map(|keyword| self.group(keyword + 1)).map(Run::inside)
    }

    /// A lambda or a list within the expression does not count.
    pub fn has_assignment_or_increment(&self, expression: Run) -> bool {
        let modifies = |word: &str| matches!(word, "++" | "--" | "=" | "+=" | "-=" | "*=" | "/=");
        !self.has_word(expression, "{") && expression.iter().any(|at| modifies(self.word(at)))
    }

    /// The names that arguments in parentheses follow.
    pub fn called_names(&self, expression: Run) -> impl Iterator<Item = &str> {
        expression.iter().filter(|&at| self.is_name(at) && self.word(at + 1) == "(").map(|at| self.word(at))
    }
}
