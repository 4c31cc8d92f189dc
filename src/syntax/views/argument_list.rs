//! The brackets that hold the arguments of a call or an initialization.

use crate::syntax::{Run, Syntax, TokenId};

#[derive(Clone, Copy)]
pub struct ArgumentList {
    pub open: TokenId,
    pub close: TokenId,
    /// The token before the closing bracket.
    pub last: TokenId,
    pub ends_with_comma: bool,
}

impl Syntax {
    /// The brackets with which a run ends.
    pub fn argument_list_ending(&self, run: Run) -> Option<ArgumentList> {
        let close = run.iter().next_back()?;
        let open = self.partner(close).filter(|&open| run.start <= open && open < close)?;
        Some(ArgumentList { open, close, last: close - 1, ends_with_comma: self.before(close) == "," })
    }

    /// The first operator in an argument that changes something, or the parenthesis of its first call.
    pub fn first_effect(&self, argument: Run) -> Option<TokenId> {
        let changes = |&at: &TokenId| matches!(self.word(at), "++" | "--" | "+=" | "-=" | "*=" | "/=");
        let calls = |&at: &TokenId| at > argument.start && self.word(at) == "(" && self.is_name(at - 1);
        argument.iter().find(changes).or_else(|| argument.iter().find(calls))
    }

    /// The parentheses that follow a name.
    pub fn parentheses_after(&self, name: TokenId) -> Option<Run> {
        self.group(name + 1).filter(|list| self.word(list.start) == "(")
    }

    /// The name that a parenthesis follows.
    pub fn called_name(&self, open: TokenId) -> Option<&str> {
        (self.word(open) == "(").then(|| self.before(open))
    }

    /// The two tokens before a run, and the one after it.
    pub fn neighbours(&self, run: Run) -> ([&str; 2], &str) {
        ([self.before(run.start.wrapping_sub(1)), self.before(run.start)], self.word(run.end))
    }

    /// Whether nothing of a declarator or initializer follows a run.
    pub fn ends_declarator(&self, run: Run) -> bool {
        matches!(self.word(run.end), ";" | ",")
    }

    /// A run without the `=` that may start it.
    pub fn without_equals_sign(&self, run: Run) -> Run {
        Run::new(run.start + usize::from(self.word(run.start) == "="), run.end)
    }

    /// Whether a run is `T()` or `T{}`.
    pub fn is_value_initialization(&self, run: Run) -> bool {
        run.len() == 3 && self.group(run.start + 1).is_some()
    }
}
