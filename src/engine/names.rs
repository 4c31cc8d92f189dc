//! Checks that the author's names mean after a rewrite what they meant before. Code that moves may compile and not.

use std::collections::{HashMap, HashSet};

use crate::base::report::Listing;
use crate::facts::{Facts, Kind, Node};

/// Where in the lowered text a name refers to another declaration, and the name. `listing` maps that text to the earlier.
pub(super) fn rebound<'a>(before: &Facts, after: &'a Facts, listing: &Listing) -> Option<(usize, &'a str)> {
    let mut meanings = HashMap::<usize, HashSet<Option<usize>>>::new();
    for (at, name) in names(before) {
        // Captures and bindings become other declarations on purpose, and closures get new members.
        let is_local = name.target().map_or(name.target_kind() == Kind::VarDecl, |target| {
            target.function().is_some() || target.is(Kind::BindingDecl) || target.is_implicit()
        });
        if !is_local && name.target_name() != "operator()" && !name.target_name().starts_with("operator ") {
            meanings.entry(at).or_default().insert(name.target().and_then(first_declared));
        }
    }
    let copied = |offset: usize| {
        listing.segment_at(offset).filter(|segment| segment.rule.is_none()).map(|_| listing.origin(offset))
    };
    let is_rebound = |&(at, name): &(usize, Node<'_>)| {
        let known = copied(at).and_then(|earlier| meanings.get(&earlier));
        let meaning = name.target().and_then(first_declared).map(copied);
        known.is_some_and(|known| meaning != Some(None) && !known.contains(&meaning.flatten()))
    };
    names(after).find(is_rebound).map(|(at, name)| (at, name.target_name()))
}

fn names(facts: &Facts) -> impl Iterator<Item = (usize, Node<'_>)> {
    let written = facts.nodes().filter(|node| node.is(Kind::DeclRefExpr) && !node.is_synthetic() && !node.in_macro());
    written.filter_map(|name| Some((name.start()?, name)))
}

fn first_declared(declaration: Node<'_>) -> Option<usize> {
    std::iter::successors(Some(declaration), |later| later.previous_declaration()).last()?.name_offset()
}
