//! Remarks that hold in every instantiation of the text that they are about.

use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Remark, Remarks};

/// Runs `remark` on each construct of a kind that is written outside macros and that no error touches.
pub fn remark_on_each<'a>(
    cx: &Context<'a>,
    kind: Kind,
    remarks: &mut Remarks,
    remark: impl Fn(Node<'a>) -> Vec<Remark>,
) {
    let spans = cx.facts.written().filter(|node| node.is(kind)).filter_map(Node::own_span);
    for span in spans.filter(|&span| cx.facts.error_in(span).is_none()) {
        let is_real = |node: &Node<'_>| node.span() == Some(span) && !node.in_pattern() && !node.is_invalid();
        let each = cx.facts.at(kind, span.start).filter(is_real).map(&remark);
        let common = each.reduce(|common, other| common.into_iter().filter(|one| other.contains(one)).collect());
        remarks.extend(common.into_iter().flatten());
    }
}
