//! A call of a function, a member function or an overloaded operator.

use super::Function;
use crate::facts::{Kind, Node};

#[derive(Clone, Copy, PartialEq)]
pub struct Call<'a> {
    pub node: Node<'a>,
    /// The expression that names the function, out of its parentheses and conversions.
    pub callee: Node<'a>,
}

impl<'a> Call<'a> {
    pub fn of(node: Node<'a>) -> Option<Call<'a>> {
        Some(Call { node, callee: node.callee()? })
    }

    /// Such as `push_back` or `operator+`.
    pub fn name(self) -> &'a str {
        self.callee.target_name()
    }

    /// The function that overload resolution chose, if the example declares it.
    pub fn function(self) -> Option<Function<'a>> {
        Function::of(self.callee.target()?)
    }

    pub fn is_operator(self) -> bool {
        self.node.is(Kind::CXXOperatorCallExpr)
    }

    /// Whether it is written `(name)(arguments)`.
    pub fn is_callee_parenthesized(self) -> bool {
        self.node.child(0).is_some_and(|callee| callee.unwrapped().is(Kind::ParenExpr))
    }

    /// Whether it is in an instantiation, and the template as written leaves its function open, [temp.dep].
    pub fn is_dependent(self) -> bool {
        let same_start = self.node.start().into_iter().flat_map(|start| self.node.facts.at(self.node.kind(), start));
        let mut written = same_start.filter(|other| other.in_pattern() && other.cover() == self.node.cover());
        self.node.in_instance()
            && !written.any(|other| other.callee().is_some_and(|callee| !callee.target_id().is_empty()))
    }

    fn is_member_operator(self) -> bool {
        self.is_operator() && self.callee.target_kind() == Kind::CXXMethodDecl
    }

    /// What a member function is called on, with its conversions: an object, or a pointer to one.
    pub fn object(self) -> Option<Node<'a>> {
        match self.callee.is(Kind::MemberExpr) {
            true => self.callee.operand(),
            false => self.node.arguments().next().filter(|_| self.is_member_operator()),
        }
    }

    /// The arguments besides the object, each with its conversions.
    pub fn arguments(self) -> impl Iterator<Item = Node<'a>> + Clone {
        self.node.arguments().skip(usize::from(self.is_member_operator()))
    }
}
