//! What changes a pointer variable, and in which order.

use crate::facts::{Binary, Call, CastKind, Kind, Node};

pub(super) struct Assignment<'a> {
    pub node: Node<'a>,
    pub value: Node<'a>,
}

impl<'a> Assignment<'a> {
    pub(super) fn to(name: Node<'a>) -> Option<Assignment<'a>> {
        let node = name.parent()?;
        if let Some(binary) = Binary::of(node) {
            return (node.operator() == "=" && binary.left == name).then_some(Assignment { node, value: binary.right });
        }
        let call = Call::of(node).filter(|call| call.name() == "operator=" && call.object() == Some(name))?;
        Some(Assignment { node, value: call.arguments().next()? })
    }
}

/// Whether a use of a pointer leaves it as it is.
pub(super) fn only_reads(name: Node<'_>) -> bool {
    let is_read = |user: Node<'_>| user.casts(CastKind::LValueToRValue) || user.is_wrapper() && user.has_const_type();
    let is_inspected =
        |(user, _): (Node<'_>, Node<'_>)| matches!(user.kind(), Kind::CXXTypeidExpr | Kind::UnaryExprOrTypeTraitExpr);
    let outside_parentheses = name.parent().filter(|parent| parent.is(Kind::ParenExpr)).unwrap_or(name);
    name.has_const_type()
        || outside_parentheses.user().is_some_and(is_inspected)
        || name.ancestors().take_while(|user| user.is_wrapper()).any(is_read)
}

/// Whether each assignment is a statement of the block that declares the variable, so that the text gives their order.
pub(super) fn runs_in_order(variable: Node<'_>, name: Node<'_>, assignments: &[Assignment<'_>]) -> bool {
    let Some(block) = variable.parent().and_then(Node::parent).filter(|block| block.is(Kind::CompoundStmt)) else {
        return false;
    };
    let is_statement = |change: &Assignment<'_>| change.node.user().is_some_and(|(user, _)| user == block);
    let has_label = || block.children().any(|part| matches!(part.kind(), Kind::LabelStmt | Kind::CaseStmt));
    variable.is_automatic()
        && variable.function() == name.function()
        && assignments.iter().all(is_statement)
        && !has_label()
}
