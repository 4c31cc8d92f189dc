//! Shows that the shared precompiled header makes no difference to an example.
//!
//! That header declares more than the example includes. More declarations matter in two ways only: a name is found
//! that would not have been, or one of them wins over the author's own. Both show in the facts.

use std::collections::HashSet;

use crate::facts::{Facts, Kind, Node};
use crate::library;
use crate::scaffold::{self, preamble};
use crate::syntax::Syntax;

/// Whether the example's own includes would give the same facts. Where that is in doubt, they would not.
pub(super) fn changes_nothing(syntax: &Syntax, facts: &Facts) -> bool {
    let included = scaffold::included(syntax);
    let is_provided = |name: &str| included.iter().any(|header| library::provides(header, name));
    let own = own_names(facts);
    let macros: HashSet<_> = syntax.directives().filter_map(|line| line.defined_name()).collect();
    let is_known = |name: &&str| own.contains(name) || macros.contains(name) || is_provided(name);
    let makes_list = facts.nodes().any(|node| node.is(Kind::CXXStdInitializerListExpr));
    facts.is_clean()
        && preamble::qualified_library_names(syntax).all(is_provided)
        && preamble::unqualified_names(syntax).all(|name| is_known(&name))
        && contested(syntax, facts, &own).all(is_provided)
        && (!makes_list || is_provided("initializer_list"))
}

/// Whether a header that a fragment was given, and does not include, has taken a name from its author.
pub(super) fn takes_a_name(syntax: &Syntax, facts: &Facts) -> bool {
    let included = scaffold::included(syntax);
    let functions = facts.nodes().filter(|node| node.is(Kind::FunctionDecl)).map(Node::name).collect();
    contested(syntax, facts, &functions).any(|name| !included.iter().any(|header| library::provides(header, name)))
}

fn own_names(facts: &Facts) -> HashSet<&str> {
    let declarations = facts.nodes().filter(|node| !node.is_expression() && !node.is_implicit());
    declarations.map(Node::name).collect()
}

/// Those of the author's names that somewhere stand, unqualified, for a declaration of the library's.
fn contested<'a>(syntax: &'a Syntax, facts: &'a Facts, own: &'a HashSet<&str>) -> impl Iterator<Item = &'a str> {
    let name_in_library = move |node: Node<'a>| {
        if node.is(Kind::DeclRefExpr) && node.target().is_none() && !node.is_synthetic() {
            let is_qualified = node.start().is_some_and(|start| syntax.word(syntax.token_at(start)) == "std");
            return (!is_qualified).then(|| node.target_name());
        }
        (node.redeclares_the_library() && !node.in_instance()).then(|| node.name())
    };
    facts.nodes().filter_map(name_in_library).filter(|name| own.contains(name) && !name.starts_with("operator"))
}
