//! Remarks on text that may have several meanings: one for each instantiation of the template that it is in.

use std::collections::{BTreeMap, HashSet};

use super::labels::{noting, within};
use super::resolution::instantiation_around;
use crate::base::span::Span;
use crate::facts::Node;
use crate::rulekit::{Context, Decision, Remark, Remarks};

/// Of the instantiations that disagree about one place, how many are named.
const MOST_INSTANTIATIONS: usize = 3;

/// The text of a node that the author wrote and no error touches, outside a template or in an instantiation.
pub fn site(cx: &Context<'_>, node: Node<'_>) -> Option<Span> {
    let is_real = !node.in_pattern() && !node.is_synthetic() && !node.is_invalid();
    node.spelled_span().filter(|&span| is_real && cx.facts.error_in(span).is_none())
}

/// Adds what `remark_on` says of each site. Where instantiations disagree, each remark names its own.
pub fn remark_on_sites<'a>(
    cx: &'a Context<'a>,
    remarks: &mut Remarks,
    remark_on: impl Fn(Node<'a>, Span) -> Option<Remark>,
) {
    let mut places = BTreeMap::<_, Vec<(Node<'a>, Option<Remark>)>>::new();
    for node in cx.facts.nodes() {
        let Some(span) = site(cx, node) else { continue };
        let remark = remark_on(node, span);
        if remark.is_some() || node.in_instance() {
            places.entry((span, node.kind() as usize)).or_default().push((node, remark));
        }
    }
    for meanings in places.into_values() {
        remarks.extend(reconciled(cx, meanings));
    }
}

/// What to say of one place, given what each of its instantiations would say.
fn reconciled<'a>(cx: &'a Context<'a>, meanings: Vec<(Node<'a>, Option<Remark>)>) -> Vec<Remark> {
    let agree = meanings.windows(2).all(|pair| pair[0].1 == pair[1].1);
    let read_alike = meanings.windows(2).all(|pair| make_one_point(pair[0].1.as_ref(), pair[1].1.as_ref()));
    let mut said: Vec<_> = meanings.into_iter().filter_map(|(node, remark)| Some((node, remark?))).collect();
    if agree {
        let Some((node, remark)) = said.pop() else { return Vec::new() };
        let is_only_call = said.is_empty() && remark.decision == Some(Decision::Callee);
        return match instantiation_around(cx, node).filter(|_| is_only_call) {
            Some(instantiation) => vec![noting(remark, &instantiation)],
            None => vec![remark],
        };
    }
    if read_alike {
        let noted =
            said.into_iter().filter_map(|(node, remark)| Some(noting(remark, &instantiation_around(cx, node)?)));
        return noted.take(1).collect();
    }
    // Instantiations that make different points are the more telling.
    let mut points = HashSet::new();
    said.sort_by_cached_key(|(_, remark)| !points.insert(remark.point.clone()));
    let named = said.into_iter().filter_map(|(node, remark)| Some(within(remark, &instantiation_around(cx, node)?)));
    named.take(MOST_INSTANTIATIONS).collect()
}

/// Whether two remarks differ only in the names within their notes.
fn make_one_point(one: Option<&Remark>, other: Option<&Remark>) -> bool {
    one.zip(other).is_some_and(|(one, other)| {
        one.point.is_some() && one.point == other.point && one.comment == other.comment && one.rank == other.rank
    })
}
