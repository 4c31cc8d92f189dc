//! The name after a `.` or `->`.

use crate::base::span::Span;
use crate::syntax::Syntax;

impl Syntax {
    /// Whether it is like `Base::draw`. The `::` in `operator std::string` belongs to a type.
    pub fn is_qualified_member(&self, member: Span) -> bool {
        let words = self.run(member).iter().map(|at| self.word(at));
        words.take_while(|&word| word != "operator").any(|word| word == "::")
    }
}
