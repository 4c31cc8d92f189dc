//! Operators that may skip an operand, and those that look as if they did.
//!
//! ```cpp
//! bool done = true || ++tries;   // short circuit: ++tries is skipped
//! Result sale = check() && pay();  // overloaded &&: no short circuit
//! ```

use super::{Scene, sequencing};
use crate::base::standard::Standard;
use crate::facts::{Access, Binary, Call, Conditional, Loop, Node};
use crate::rulekit::{Rank, Remark};

pub fn remark<'a>(scene: &Scene<'a>, node: Node<'a>) -> Option<Remark> {
    match (sequencing::symbol(node), Binary::of(node)) {
        ("&&" | "||", Some(binary)) => short_circuit(scene, binary),
        ("&&" | "||", None) => overloaded(scene, Call::of(node)?),
        ("&" | "|", Some(binary)) => bitwise(scene, binary),
        _ => conditional(scene, node),
    }
}

/// Whether a condition with a known value keeps an expression from being evaluated.
pub fn is_skipped(node: Node<'_>) -> bool {
    let outwards = node.ancestors().take_while(|outer| outer.is_expression());
    outwards.filter_map(skipped_operand).any(|skipped| skipped.holds(node))
}

fn skipped_operand(node: Node<'_>) -> Option<Node<'_>> {
    if let Some(choice) = Conditional::of(node) {
        return Some(if choice.condition.known_value()? == 0 { choice.if_true } else { choice.if_false });
    }
    let binary = Binary::of(node).filter(|_| matches!(node.operator(), "&&" | "||"))?;
    let is_true = binary.left.known_value()? != 0;
    (is_true == (node.operator() == "||")).then_some(binary.right)
}

/// A reader who sees `++` or a function that prints will look for the result.
fn is_conspicuous(effect: &Access<'_>) -> bool {
    effect.is_direct() || effect.prints()
}

fn short_circuit<'a>(scene: &Scene<'a>, binary: Binary<'a>) -> Option<Remark> {
    let Binary { node, left, right } = binary;
    let effect = scene.side_effect(right)?;
    let symbol = node.operator();
    let continuing = symbol == "&&";
    let clause = if continuing { "expr.log.and" } else { "expr.log.or" };
    let [first, second] = [scene.quote(left)?, scene.quote(right)?];
    let reads_alike = first == second;
    let second = if reads_alike { format!("the second {second}") } else { second };
    let operand = if reads_alike { "the right side" } else { scene.mention(right, "the right side") };
    if skipped_operand(node).is_some() {
        let note = format!(
            "{}, which decides the `{symbol}`. So {second} is never evaluated{}.",
            scene.truth(left, "The left operand", !continuing)?,
            scene.missed(right, &effect)
        );
        let remark = scene.remark_on(node, Rank::Surprising)?.comment(format!("short circuit: {operand} is skipped"));
        return Some(remark.note(note, clause));
    }
    let is_loop_idiom =
        || node.ancestors().filter_map(Loop::of).filter_map(|outer| outer.condition).any(|test| test.holds(node));
    let is_in_doubt = left.known_value().is_none() && is_conspicuous(&effect) && !is_loop_idiom();
    let note = format!("`{symbol}` evaluates {first} first, and {second} only if that is {continuing}.");
    let remark = scene.remark_on(node, if is_in_doubt { Rank::Selecting } else { Rank::Routine })?;
    Some(remark.comment(format!("{operand} only if the left is {continuing}")).note(note, clause).making_point(symbol))
}

fn overloaded<'a>(scene: &Scene<'a>, call: Call<'a>) -> Option<Remark> {
    let right = call.node.arguments().last()?;
    let symbol = sequencing::symbol(call.node);
    let rank = match (scene.side_effect(right.as_written()), call.function()) {
        (Some(_), _) => Rank::Surprising,
        (None, Some(_)) => Rank::Selecting,
        (None, None) => Rank::Routine,
    };
    let order = if scene.cx.standard < Standard::Cxx17 { ", and before C++17 possibly first" } else { "" };
    let note = format!(
        "This `{symbol}` calls `operator{symbol}`, and a function needs both its arguments. So {} is always evaluated{order}.",
        scene.quote(right)?
    );
    let remark = scene.remark_on(call.node, rank)?.comment(format!("overloaded {symbol}: no short circuit"));
    Some(remark.note(note, "over.match.oper").making_point("overloaded"))
}

fn bitwise<'a>(scene: &Scene<'a>, binary: Binary<'a>) -> Option<Remark> {
    let is_truth = |operand: Node<'_>| operand.bare().ty().is_some_and(|ty| ty.name() == "bool");
    scene.side_effect(binary.right).filter(|_| is_truth(binary.left) && is_truth(binary.right))?;
    let symbol = binary.node.operator();
    let note = format!(
        "Unlike `{symbol}{symbol}`, `{symbol}` always evaluates both operands, {} included.",
        scene.quote(binary.right)?
    );
    let remark = scene.remark_on(binary.node, Rank::Surprising)?.comment(format!("{symbol} has no short circuit"));
    Some(remark.note(note, if symbol == "&" { "expr.bit.and" } else { "expr.or" }).making_point(symbol))
}

fn conditional<'a>(scene: &Scene<'a>, node: Node<'a>) -> Option<Remark> {
    let choice = Conditional::of(node)?;
    let Some(skipped) = skipped_operand(node) else {
        let effect = scene.side_effect(choice.if_true).or_else(|| scene.side_effect(choice.if_false))?;
        let is_idiom = !effect.is_direct() || node.ancestors().any(Node::is_loop);
        let note = format!(
            "`?:` evaluates {} first, and then either {} or {}, never both.",
            scene.quote(choice.condition)?,
            scene.quote(choice.if_true)?,
            scene.quote(choice.if_false)?
        );
        let remark = scene.remark_on(node, if is_idiom { Rank::Routine } else { Rank::Selecting })?;
        return Some(remark.comment("only one arm is evaluated").note(note, "expr.cond").making_point("?:"));
    };
    let effect = scene.side_effect(skipped)?;
    let note = format!(
        "{}, and `?:` evaluates only the arm that it chooses. So {} is skipped{}.",
        scene.truth(choice.condition, "The condition", skipped == choice.if_false)?,
        scene.quote(skipped)?,
        scene.missed(skipped, &effect)
    );
    let comment = format!("{} is not evaluated", scene.mention(skipped, "the other arm"));
    Some(scene.remark_on(node, Rank::Selecting)?.comment(comment).note(note, "expr.cond"))
}
