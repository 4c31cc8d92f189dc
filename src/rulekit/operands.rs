//! Fits a rewritten expression to the text around it, with only the spaces and parentheses that it needs.

use super::{Code, Context, code};
use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::syntax::{Run, lexer};

impl Context<'_> {
    /// Code that starts with a word, kept apart from a keyword before it, as in `return*it`.
    pub fn spaced(&self, span: Span, code: Code) -> Code {
        let before = Span::new(0, span.start).of(&self.syntax.text);
        code![before.ends_with(lexer::is_word_character).then_some(" "), code]
    }

    /// A run without the parentheses that are around all of it.
    pub fn unparenthesized(&self, run: Run) -> Run {
        self.syntax.without_parentheses(run)
    }

    /// The span of an expression that becomes a call, with the parentheses that it then no longer needs.
    pub fn with_spare_parentheses(&self, node: Node<'_>, span: Span) -> Span {
        let around = self.syntax.run(span).with_neighbours();
        let parentheses = node.user().map(|(user, _)| user).filter(|user| user.is(Kind::ParenExpr));
        let is_operand = parentheses.and_then(Node::user).is_some_and(|(user, _)| {
            use Kind::*;
            matches!(user.kind(), MemberExpr | UnaryOperator | BinaryOperator | ArraySubscriptExpr)
        });
        let is_own = parentheses.and_then(Node::spelled_span) == Some(self.syntax.span(around));
        if is_operand && is_own { self.syntax.span(around) } else { span }
    }
}
