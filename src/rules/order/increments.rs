//! The value of `++` and `--`, where something uses it.
//!
//! ```cpp
//! int count = 5;
//! int before = count++;  // count++ gives the old value, 5
//! ```

use super::Scene;
use crate::facts::{Call, Kind, Loop, Node, Place};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::instances;

pub fn remark<'a>(scene: &Scene<'a>, node: Node<'a>) -> Option<Remark> {
    if !matches!(node.operator(), "++" | "--") || node.is_discarded() || node.spelled_span().is_none() {
        return None;
    }
    let place = Place::of(node.operand()?)?;
    let text = scene.quote(node)?;
    let mention = scene.mention(node, "it");
    let value = node.known_value().map_or(String::new(), |value| format!(", {value}"));
    let subject = instances::subject(node)?;
    if !node.is_postfix_operator() {
        let note = format!("{text} changes `{place}` first, and is then `{place}` itself, with its new value{value}.");
        let remark = Remark::new(subject, Rank::Routine).comment(format!("{mention} gives the new value{value}"));
        return Some(remark.note(note, "expr.pre.incr").making_point("prefix"));
    }
    let (rank, consequence) = significance(scene, node, &place)?;
    let note = format!("{text} changes `{place}`, but its own value is the one from before{value}.{consequence}");
    let remark = Remark::new(subject, rank).comment(format!("{mention} gives the old value{value}"));
    Some(remark.note(note, "expr.post.incr").making_point(format!("postfix{consequence}")))
}

/// How likely a reader is to stumble over a postfix operator, and what follows from its value.
fn significance<'a>(scene: &Scene<'a>, node: Node<'a>, place: &Place<'a>) -> Option<(Rank, &'static str)> {
    let user = node.ancestors().find(|outer| !outer.is_wrapper() && !outer.is(Kind::ParenExpr))?;
    let is_local = place.path.is_empty()
        && place.variable().is_some_and(|variable| {
            let is_own = variable.is_automatic() && variable.function() == node.function();
            is_own && variable.ty().is_some_and(|ty| !ty.is_reference())
        });
    let callee = Call::of(user).and_then(Call::function).and_then(|function| function.node.definition());
    let is_tested =
        node.ancestors().filter_map(Loop::of).any(|outer| outer.condition.is_some_and(|test| test.bare() == user));
    let is_in_main = node.function().is_some_and(|function| function.name() == "main");
    Some(match user.kind() {
        _ if is_entangled(scene, node, place) => return None,
        Kind::ReturnStmt if is_local => (Rank::Surprising, " That is what is returned, and the change is lost."),
        _ if is_local && callee.is_some() && callee == node.function() => {
            (Rank::Surprising, " So the recursive call gets the same value again.")
        }
        Kind::BinaryOperator if is_tested && matches!(user.operator(), "<" | "<=" | ">" | ">=" | "!=") => (
            Rank::Selecting,
            " The test sees the old value and the body the new, and a test that fails changes it too.",
        ),
        // Stepping through an array is an idiom.
        _ if super::sequencing::symbol(user) == "[]" => (Rank::Routine, ""),
        Kind::UnaryOperator if user.operator() == "*" => (Rank::Routine, ""),
        _ if node.known_value().is_some() || is_in_main && !node.ancestors().any(Node::is_loop) => {
            (Rank::Selecting, "")
        }
        _ => (Rank::Routine, ""),
    })
}

/// Whether the same expression uses the variable again, so that the remark on their order says more.
fn is_entangled<'a>(scene: &Scene<'a>, node: Node<'a>, place: &Place<'a>) -> bool {
    node.ancestors().take_while(|outer| outer.is_expression()).any(|outer| {
        let assigns_it = outer.modifies() && outer.operand().and_then(Place::of).as_ref() == Some(place);
        let is_open = |found: super::sequencing::Conflict<'a>| {
            found.left.place == *place && !found.sequencing.is_fixed(scene.cx.standard)
        };
        assigns_it || super::sequencing::conflict(scene, outer).is_some_and(is_open)
    })
}
