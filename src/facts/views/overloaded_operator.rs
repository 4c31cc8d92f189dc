//! An operator that calls a function, with all that the language adds around that call.

use super::Function;
use crate::facts::{Kind, Node};

/// How far above a call the comparison that was rewritten to it can be.
const MOST_REWRITING_LEVELS: usize = 12;

#[derive(Clone, Copy)]
pub struct OverloadedOperator<'a> {
    /// All that the operator stands for: `node`, or the rewritten comparison around it.
    pub whole: Node<'a>,
    pub node: Node<'a>,
    pub callee: Node<'a>,
    /// The first operand of the call, which in a reversed comparison is written second.
    pub first: Node<'a>,
    pub second: Option<Node<'a>>,
    /// What a rewritten comparison does with the result: negates it, or compares it with zero.
    pub outer: Option<Node<'a>>,
}

impl<'a> OverloadedOperator<'a> {
    /// None also for a call that has no operator of its own in the text.
    pub fn of(whole: Node<'a>) -> Option<OverloadedOperator<'a>> {
        let (node, outer) = match whole.kind() {
            Kind::CXXRewrittenBinaryOperator => rewritten(whole)?,
            Kind::CXXOperatorCallExpr if !is_part_of_another(whole) => (whole, None),
            _ => return None,
        };
        let callee = node.callee().filter(|callee| callee.is(Kind::DeclRefExpr))?;
        Some(OverloadedOperator { whole, node, callee, first: node.child(1)?, second: node.child(2), outer })
    }

    /// Such as `+`: that of the function, which a rewritten comparison does not spell.
    pub fn symbol(self) -> &'a str {
        self.callee.target_name().trim_start_matches("operator")
    }

    /// The function, if the example declares it.
    pub fn function(self) -> Option<Function<'a>> {
        Function::of(self.callee.target()?)
    }

    pub fn is_rewritten(self) -> bool {
        self.whole != self.node
    }

    pub fn is_reversed(self) -> bool {
        let start = |operand: Node<'_>| operand.as_written().start();
        self.is_rewritten() && self.second.is_some_and(|second| start(second) < start(self.first))
    }

    pub fn is_postfix_update(self) -> bool {
        matches!(self.symbol(), "++" | "--") && self.second.is_some()
    }

    /// The calls of `operator->` that one arrow makes, last first.
    pub fn arrows(self) -> impl Iterator<Item = Node<'a>> {
        let earlier = |call: &Node<'a>| call.child(1).map(Node::unwrapped).filter(|inner| inner.calls_operator("->"));
        std::iter::successors(Some(self.node), earlier)
    }
}

impl Node<'_> {
    /// Whether it is a use of an overloaded operator, such as `,` or `[]`.
    pub fn calls_operator(self, symbol: &str) -> bool {
        self.is(Kind::CXXOperatorCallExpr)
            && self.callee().is_some_and(|callee| callee.target_name().strip_prefix("operator") == Some(symbol))
    }
}

/// The call that a rewritten comparison makes with the written operands, and what is done with its result.
fn rewritten(whole: Node<'_>) -> Option<(Node<'_>, Option<Node<'_>>)> {
    let top = whole.operand()?.unwrapped();
    if top.calls_operator("==") {
        return Some((top, None));
    }
    let mut operands = top.children().map(Node::as_written);
    let inner = operands.find(|operand| operand.calls_operator("==") || operand.calls_operator("<=>"))?;
    Some((inner, Some(top)))
}

/// Whether a call continues what the operator around it stands for.
fn is_part_of_another(node: Node<'_>) -> bool {
    let mut around = node.ancestors().take(MOST_REWRITING_LEVELS);
    let comparison = around.find(|outer| outer.is(Kind::CXXRewrittenBinaryOperator));
    comparison.and_then(rewritten).is_some_and(|(inner, outer)| inner == node || outer == Some(node))
        || node.calls_operator("->") && node.user().is_some_and(|(user, _)| user.calls_operator("->"))
}
