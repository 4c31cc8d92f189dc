//! Looks at each expression of the example for something to remark on.

use std::collections::HashSet;

use super::labels::within;
use super::resolution::instantiation_around;
use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Rank, Remark, Remarks};

/// How much of an expression is searched for the trace of an error.
const MOST_CHECKED: usize = 200;

pub type Finder = for<'a> fn(&Context<'a>, Node<'a>) -> Option<Remark>;

/// Takes the first finding for each expression. In a template, it is that of an instantiation, which is named.
pub fn survey(cx: &Context<'_>, remarks: &mut Remarks, finders: &[Finder]) {
    let mut seen = HashSet::new();
    for node in cx.facts.nodes().filter(|node| node.is_expression() && !node.in_pattern() && !node.is_synthetic()) {
        let found = finders.iter().enumerate().find_map(|(which, find)| Some((which, find(cx, node)?)));
        let Some((which, remark)) = found else { continue };
        if is_broken(cx, node, remark.subject) {
            continue;
        }
        let is_new = seen.insert((which, remark.subject));
        if is_new {
            remarks.add(match instantiation(cx, node) {
                Some(name) => within(remark, &name),
                None => remark,
            });
        }
    }
}

/// The text of an expression; none if only a macro's definition has it.
pub fn text_of(node: Node<'_>) -> Option<Span> {
    node.spelled_span().filter(|_| !node.repeats_macro_argument()).or(node.span())
}

pub fn remark_on(node: Node<'_>, rank: Rank) -> Option<Remark> {
    Some(Remark::new(text_of(node)?, rank))
}

/// An expression between backticks.
pub fn quoted(cx: &Context<'_>, node: Node<'_>) -> Option<String> {
    Some(cx.syntax.quote(text_of(node.as_written())?))
}

/// The type of an expression, without `const`.
pub fn type_name(cx: &Context<'_>, node: Node<'_>) -> Option<String> {
    if node.bare().is_size() && node.bare().ty() == node.ty() {
        return Some("std::size_t".to_owned());
    }
    let ty = cx.spell(node, node.start()?).or_else(|| node.ty())?;
    Some(cx.name_type(&ty.unqualified(), node))
}

fn is_broken(cx: &Context<'_>, node: Node<'_>, subject: Span) -> bool {
    !cx.facts.is_clean()
        && (cx.facts.error_in(subject).is_some()
            || node.subtree().take(MOST_CHECKED).any(|part| part.is(Kind::RecoveryExpr)))
}

/// The instantiation that a node is in, if its template has others.
fn instantiation(cx: &Context<'_>, node: Node<'_>) -> Option<String> {
    let is_instance = |scope: &Node<'_>| scope.children_of(Kind::TemplateArgument).next().is_some();
    let has_siblings = |scope: &Node<'_>| {
        scope.parent().is_some_and(|template| template.children().filter(is_instance).nth(1).is_some())
    };
    node.ancestors().filter(|_| node.in_instance()).filter(is_instance).find(has_siblings)?;
    instantiation_around(cx, node)
}
