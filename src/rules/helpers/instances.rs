//! Joins what a rule finds in the instantiations of a template.

use std::collections::BTreeMap;

use super::labels::within_those_of;
use crate::base::span::Span;
use crate::facts::Node;
use crate::rulekit::{Context, Remark};

/// Asks `find` about each node of the author's, once for each instantiation that it is in. A remark that does not hold
/// in all of a function's instantiations names those in which it does.
pub fn remarks<'a>(cx: &Context<'a>, find: impl Fn(Node<'a>) -> Vec<Remark>) -> Vec<Remark> {
    let is_sound = |remark: &Remark| cx.facts.error_in(remark.subject).is_none();
    let mut found = BTreeMap::<Span, Vec<(Remark, Vec<Node<'a>>)>>::new();
    for node in cx.facts.nodes().filter(|node| !node.in_pattern() && !node.is_synthetic() && !node.is_invalid()) {
        for remark in find(node).into_iter().filter(is_sound) {
            let instance = node.function().filter(|function| function.in_instance());
            let alike = found.entry(remark.subject).or_default();
            match alike.iter_mut().find(|(other, _)| *other == remark) {
                Some((_, instances)) => instances.extend(instance.filter(|new| instances.last() != Some(new))),
                None => alike.push((remark, instance.into_iter().collect())),
            }
        }
    }
    found.into_values().flatten().map(|(remark, instances)| labelled(cx, remark, &instances)).collect()
}

fn labelled(cx: &Context<'_>, remark: Remark, instances: &[Node<'_>]) -> Remark {
    let Some(body) = instances.first().and_then(|function| function.body()) else { return remark };
    let bodies = body.start().into_iter().flat_map(|start| cx.facts.at(body.kind(), start));
    let holds_in_all = instances.len() >= bodies.filter(|other| !other.in_pattern()).count();
    if holds_in_all { remark } else { within_those_of(cx, remark, instances, ',') }
}

/// The text that a remark on a node is about. Within a macro's own text that is the whole invocation.
pub fn subject(node: Node<'_>) -> Option<Span> {
    node.spelled_span().or(node.cover())
}
