//! The built-in operators.

use crate::facts::{Kind, Node};

impl<'a> Node<'a> {
    /// What a cast, a unary operator, parentheses, a member access, a `return` or the like applies to.
    pub fn operand(self) -> Option<Node<'a>> {
        self.child(0)
    }
}

/// A binary operator, an assignment or a subscript, with its operands in the order of the text.
#[derive(Clone, Copy)]
pub struct Binary<'a> {
    pub node: Node<'a>,
    pub left: Node<'a>,
    pub right: Node<'a>,
}

impl<'a> Binary<'a> {
    pub fn of(node: Node<'a>) -> Option<Binary<'a>> {
        let is_binary =
            matches!(node.kind(), Kind::BinaryOperator | Kind::CompoundAssignOperator | Kind::ArraySubscriptExpr);
        is_binary.then_some(Binary { node, left: node.child(0)?, right: node.child(1)? })
    }
}

#[derive(Clone, Copy)]
pub struct Conditional<'a> {
    pub condition: Node<'a>,
    pub if_true: Node<'a>,
    pub if_false: Node<'a>,
}

impl<'a> Conditional<'a> {
    pub fn of(node: Node<'a>) -> Option<Conditional<'a>> {
        let parts = Conditional { condition: node.child(0)?, if_true: node.child(1)?, if_false: node.child(2)? };
        node.is(Kind::ConditionalOperator).then_some(parts)
    }
}
