//! Whether one function is more constrained than another, [temp.constr.order].

use crate::facts::{Binary, Function, Kind, Node};
use crate::rulekit::Context;

/// How many concepts within concepts are followed.
const MOST_NESTED: usize = 8;

/// The library's concepts whose definitions require another of the same type.
const LIBRARY_REFINEMENTS: [(&str, &str); 15] = [
    ("signed_integral", "integral"),
    ("unsigned_integral", "integral"),
    ("copy_constructible", "move_constructible"),
    ("copyable", "movable"),
    ("semiregular", "copyable"),
    ("regular", "semiregular"),
    ("totally_ordered", "equality_comparable"),
    ("forward_iterator", "input_iterator"),
    ("bidirectional_iterator", "forward_iterator"),
    ("random_access_iterator", "bidirectional_iterator"),
    ("input_range", "range"),
    ("sized_range", "range"),
    ("forward_range", "input_range"),
    ("bidirectional_range", "forward_range"),
    ("random_access_range", "bidirectional_range"),
];

/// The constraints of a function as a note quotes them, without the quotes.
pub fn spelled(cx: &Context<'_>, function: Function<'_>) -> Option<String> {
    let parts: Option<Vec<_>> = function.constraints().into_iter().map(|part| cx.quote(part)).collect();
    parts.filter(|parts| !parts.is_empty()).map(|parts| parts.join(" && "))
}

/// Whether all that `weaker` requires is a concept that `stronger` requires too. Only for templates of one parameter,
/// where each such concept is known to apply to the same type.
pub fn subsumes(cx: &Context<'_>, stronger: Function<'_>, weaker: Function<'_>) -> bool {
    let conjuncts_of = |function: Function<'_>| -> Vec<Option<String>> {
        function.constraints().into_iter().flat_map(|part| conjuncts(cx, part)).collect()
    };
    let mut required: Vec<String> = conjuncts_of(stronger).into_iter().flatten().collect();
    let mut newest = required.clone();
    for _ in 0..MOST_NESTED {
        newest = newest.iter().flat_map(|concept| refined_by(cx, concept)).collect();
        newest.sort();
        newest.dedup();
        required.extend(newest.clone());
    }
    let has_one_parameter = [stronger, weaker].iter().all(|function| function.template_parameters().count() <= 1);
    has_one_parameter
        && conjuncts_of(weaker).iter().all(|concept| concept.as_ref().is_some_and(|name| required.contains(name)))
}

/// The concepts that a concept's definition requires.
fn refined_by(cx: &Context<'_>, concept: &str) -> Vec<String> {
    let own = cx.facts.declarations_named(concept).find(|found| found.is(Kind::ConceptDecl));
    match own.and_then(Node::initializer) {
        Some(definition) => conjuncts(cx, definition).into_iter().flatten().collect(),
        None => LIBRARY_REFINEMENTS
            .iter()
            .filter(|(stronger, _)| *stronger == concept)
            .map(|(_, weaker)| (*weaker).to_owned())
            .collect(),
    }
}

/// The operands of `&&`: for each the name of its concept, if it is one applied to just a template parameter.
fn conjuncts(cx: &Context<'_>, constraint: Node<'_>) -> Vec<Option<String>> {
    let bare = constraint.bare();
    if let Some(both) = Binary::of(bare).filter(|_| bare.operator() == "&&") {
        return [both.left, both.right].into_iter().flat_map(|side| conjuncts(cx, side)).collect();
    }
    let text = cx.quote(bare).filter(|_| bare.is(Kind::ConceptSpecializationExpr));
    let name = text.and_then(|text| {
        let (concept, arguments) = text.split_once('<').unwrap_or((text, ""));
        let is_plain = arguments.trim_end_matches('>').trim().chars().all(|c| c.is_alphanumeric() || c == '_');
        concept.rsplit("::").next().filter(|_| is_plain)
    });
    vec![name.map(|name| name.trim().to_owned())]
}
