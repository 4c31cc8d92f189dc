//! Compares the facts before and after a pass, through the source map. Code that is rewritten may compile and yet
//! mean something else.

mod types;

use std::collections::{HashMap, HashSet};

use crate::base::report::Listing;
use crate::base::span::Span;
use crate::facts::{Class, Facts, Kind, Node, Special};
use crate::rulekit::{Difference, Objection};
use types::TypeComparison;

/// The length in bytes of the longest expression that an objection quotes.
const LONGEST_QUOTED: usize = 30;

struct Net<'a> {
    before: &'a Facts,
    after: &'a Facts,
    /// Maps the text after to the text before.
    listing: &'a Listing,
    types: TypeComparison<'a>,
}

pub(super) fn differences(before: &Facts, after: &Facts, listing: &Listing) -> Vec<Difference> {
    let net = Net { before, after, listing, types: TypeComparison::new(before, after) };
    let mut found = net.declarations();
    found.extend(net.expressions());
    found.extend(net.lost_name());
    found
}

fn change(at: Option<usize>, clause: String) -> Difference {
    (at, Objection::Change(clause))
}

fn is_compared(node: &Node<'_>) -> bool {
    !node.in_pattern() && !node.is_synthetic() && !node.in_macro() && (node.is_expression() || !node.is_implicit())
}

fn is_object_or_function(node: &Node<'_>) -> bool {
    matches!(
        node.kind(),
        Kind::VarDecl | Kind::ParmVarDecl | Kind::FieldDecl | Kind::FunctionDecl | Kind::CXXMethodDecl
    )
}

/// An expression with tokens of its own, or a constructor's call or a constant's value around one.
fn is_compared_expression(node: &Node<'_>) -> bool {
    // Parentheses survive the rewriting of all that is in them.
    let is_meaningful = !node.is_wrapper() && !node.is(Kind::ParenExpr) || node.is(Kind::ConstantExpr);
    node.is_expression() && is_compared(node) && is_meaningful
}

impl<'a> Net<'a> {
    /// Where a byte of the text after is copied from.
    fn copied(&self, offset: usize) -> Option<usize> {
        self.listing.segment_at(offset).filter(|segment| segment.rule.is_none()).map(|_| self.listing.origin(offset))
    }

    fn declarations(&self) -> Vec<Difference> {
        let difference = |new: Node<'a>| {
            let name = self.copied(new.name_offset().filter(|_| !new.name().is_empty())?)?;
            let old = self.before.declared_at(name).filter(|old| old.kind() == new.kind() && is_compared(old));
            let changes = old.map(|old| self.change_in_declaration(old, new)).collect::<Option<Vec<_>>>()?;
            Some(change(new.start(), format!("`{}` would {}", new.name(), changes.first()?)))
        };
        self.after.nodes().filter(is_object_or_function).filter(is_compared).filter_map(difference).collect()
    }

    fn change_in_declaration(&self, old: Node<'a>, new: Node<'a>) -> Option<&'static str> {
        let shows_its_moves = || {
            let class = old.ty().and_then(|ty| Class::of_type(&ty, old));
            class.is_some_and(|class| {
                class.node.summary(Special::MoveConstructor).is_some_and(|made| made.user_declared)
                    || class.node.summary(Special::CopyConstructor).is_some_and(|made| made.user_declared)
            })
        };
        if self.types.differ_in_type(old, new) {
            Some("have another type")
        } else if old.is_returned_in_place() != new.is_returned_in_place() && shows_its_moves() {
            Some(if new.is_returned_in_place() {
                "be built in the caller's place"
            } else {
                "no longer be built in the caller's place"
            })
        } else {
            None
        }
    }

    fn lost_name(&self) -> Option<Difference> {
        let names: HashSet<_> = self.after.nodes().filter(|node| !node.is_expression()).map(Node::name).collect();
        // A capture or a parameter may become a member of another name.
        let must_stay = |old: &Node<'_>| {
            let is_capture = old.is(Kind::VarDecl) && old.parent().is_some_and(|parent| parent.is_function());
            is_object_or_function(old)
                && is_compared(old)
                && !old.is(Kind::ParmVarDecl)
                && !is_capture
                && !old.in_instance()
        };
        let lost =
            self.before.nodes().filter(must_stay).find(|old| !names.contains(old.name()) && old.name() != "_")?;
        Some(change(None, format!("`{}` would no longer be declared", lost.name())))
    }

    fn expressions(&self) -> Vec<Difference> {
        let mut earlier = HashMap::<(Span, bool, bool), Vec<Node<'a>>>::new();
        let key = |node: Node<'_>, span: Span| (span, node.is_construction(), node.is(Kind::ConstantExpr));
        for old in self.before.nodes().filter(is_compared_expression) {
            if let Some(span) = old.span() {
                earlier.entry(key(old, span)).or_default().push(old);
            }
        }
        let difference = |new: Node<'a>| {
            let span = new.span().filter(|span| !span.is_empty())?;
            let origin = Span::new(self.copied(span.start)?, self.copied(span.end - 1)? + 1);
            // A template has one for each instantiation, and the new one must mean what some old one did.
            let changes = earlier.get(&key(new, origin))?.iter().map(|&old| self.change_between(old, new));
            let first = changes.collect::<Option<Vec<_>>>()?.into_iter().next()?;
            let text = span.of(&self.listing.code);
            let subject = if text.len() > LONGEST_QUOTED || text.contains(['\n', '`']) {
                "an expression".to_owned()
            } else {
                format!("`{text}`")
            };
            Some(change(Some(span.start), format!("{subject} would {first}")))
        };
        self.after.nodes().filter(is_compared_expression).filter_map(difference).collect()
    }

    fn change_between(&self, old: Node<'a>, new: Node<'a>) -> Option<&'static str> {
        let is_same_kind = old.kind() == new.kind();
        let is_comparable = is_same_kind || old.is(Kind::DeclRefExpr) && new.is(Kind::MemberExpr);
        if !is_comparable {
            None
        } else if self.types.differ_in_type(old, new) && !self.gains_const_unseen(old, new) {
            Some("have another type")
        } else if old.category() != new.category() && !old.ty().is_none_or(|ty| ty.has_closure()) {
            Some("have another value category")
        } else if old.value().zip(new.value()).is_some_and(|(old, new)| old != new) {
            Some("have another value")
        } else if old.is_construction() && self.types.differ_in_spelling(old.signature(), new.signature()) {
            Some("be built by another constructor")
        } else if self.is_rebound(old, new) {
            Some("refer to another declaration")
        } else {
            None
        }
    }

    /// Clang leaves the `const` of a lambda's copies out within `sizeof`, and Clang 19 also for a captured binding.
    /// If that selected another function, the call would differ too.
    fn gains_const_unseen(&self, old: Node<'_>, new: Node<'_>) -> bool {
        let is_measured = old.ancestors().any(|outer| outer.is(Kind::UnaryExprOrTypeTraitExpr));
        let is_captured_binding = old.target_kind() == Kind::BindingDecl && new.is(Kind::MemberExpr);
        let types = old.ty().zip(new.ty()).filter(|_| is_measured || is_captured_binding);
        types.is_some_and(|(old, new)| !self.types.differ(&old.unqualified(), &new.unqualified()))
    }

    fn is_rebound(&self, old: Node<'a>, new: Node<'a>) -> bool {
        if !matches!(old.kind(), Kind::DeclRefExpr | Kind::MemberExpr) || old.kind() != new.kind() {
            return false;
        }
        // Captures, bindings and the members of closures become other declarations on purpose.
        let is_remade = |target: Node<'_>| {
            target.is_implicit() || target.is(Kind::BindingDecl) || target.owner().is_some_and(Node::is_closure)
        };
        match (old.target(), new.target()) {
            (Some(old), _) if is_remade(old) => false,
            (Some(old), Some(new)) => {
                let origin = first_declared(new).and_then(|name| self.copied(name));
                let is_another = |name: &usize| self.before.declared_at(*name).any(|other| other.kind() == new.kind());
                origin.filter(is_another).is_some_and(|origin| Some(origin) != first_declared(old))
            }
            (None, Some(new)) => {
                old.target_kind() != Kind::VarDecl && first_declared(new).and_then(|name| self.copied(name)).is_some()
            }
            (Some(old), None) => old.function().is_none() && new.target_kind() != Kind::VarDecl,
            (None, None) => false,
        }
    }
}

fn first_declared(declaration: Node<'_>) -> Option<usize> {
    std::iter::successors(Some(declaration), |later| later.previous_declaration()).last()?.name_offset()
}
