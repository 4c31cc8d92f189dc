//! The type behind each `auto`, for the reader to point at.

use std::collections::BTreeMap;

use crate::base::report::{Deduced, Listing};
use crate::base::span::Span;
use crate::facts::Kind;
use crate::rulekit::Context;

/// Each `auto` of a variable, with the declarations that it stands for.
pub(super) fn find(cx: &Context<'_>) -> BTreeMap<Span, String> {
    let mut found: BTreeMap<Span, Vec<String>> = BTreeMap::new();
    for node in cx.facts.nodes().filter(|node| matches!(node.kind(), Kind::VarDecl | Kind::DecompositionDecl)) {
        let Some((start, name)) = node.start().zip(node.name_offset()) else { continue };
        let head = cx.syntax.run(Span::new(start, name));
        let Some(auto) =
            cx.syntax.find(head, "auto").filter(|_| !node.in_pattern() && !node.is_invalid() && !node.is_synthetic())
        else {
            continue;
        };
        let closure = || {
            node.ty()?
                .without_reference()
                .closure()
                .map(|at| format!("{}: the closure of the lambda on line {}", node.name(), cx.line(at)))
        };
        let Some(declaration) = cx.spell(node, name).map(|ty| ty.declare(node.name())).or_else(closure) else {
            continue;
        };
        let known = found.entry(cx.syntax.token_span(auto)).or_default();
        if known.len() < 4 && !known.contains(&declaration) {
            known.push(declaration);
        }
    }
    found.into_iter().map(|(span, declarations)| (span, declarations.join("; "))).collect()
}

/// `moved` maps the code with its comments to that of `listing`.
pub(super) fn merge(
    mut in_source: BTreeMap<Span, String>,
    in_output: BTreeMap<Span, String>,
    listing: &Listing,
    moved: &Listing,
) -> Vec<Deduced> {
    let mut all = Vec::new();
    for (output, declaration) in in_output {
        let is_copied = listing.segment_at(output.start).is_some_and(|segment| segment.rule.is_none());
        let origin = listing.origin_span(output);
        let is_same = is_copied && in_source.get(&origin) == Some(&declaration);
        let source = is_same.then(|| in_source.remove(&origin)).map(|_| origin);
        all.push(Deduced {
            source,
            output: moved.copy_of(output.start).map(|start| Span::new(start, start + output.len())),
            declaration,
        });
    }
    all.extend(in_source.into_iter().map(|(span, declaration)| Deduced {
        source: Some(span),
        output: None,
        declaration,
    }));
    all
}
