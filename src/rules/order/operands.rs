//! Operands whose order can be seen.
//!
//! ```cpp
//! int sum = n++ + n;                 // undefined: n is changed and read
//! std::cout << next() << next();     // left to right, since C++17
//! ```

use super::Scene;
use super::sequencing::{self, Conflict, Sequencing};
use crate::base::standard::Standard;
use crate::facts::{Access, Binary, Deed, Kind, Node, Place, Root};
use crate::rulekit::{Rank, Remark};

pub fn remark<'a>(scene: &Scene<'a>, node: Node<'a>) -> Option<Remark> {
    match sequencing::conflict(scene, node) {
        Some(conflict) if conflict.is_undefined => undefined(scene, node, &conflict),
        Some(conflict) if conflict.sequencing.is_fixed(scene.cx.standard) => fixed(scene, node, &conflict),
        Some(conflict) => unspecified(scene, node, &conflict),
        None => overwritten_increment(scene, node),
    }
}

fn undefined(scene: &Scene<'_>, node: Node<'_>, conflict: &Conflict<'_>) -> Option<Remark> {
    let Conflict { left, right, .. } = conflict;
    let place = &left.place;
    let what = if left.changes() && right.changes() { "changed twice" } else { "changed and read" };
    let until = if conflict.sequencing == Sequencing::Unsequenced { "" } else { " before C++17" };
    let note = format!(
        "`{place}` is {what}, and nothing sequences {}. That is undefined behaviour{until}, not just an unknown order.",
        operands_of(node, conflict.sequencing)
    );
    let remark = scene.remark_on(node, Rank::Hazard)?.comment(format!("undefined: {place} is {what}"));
    Some(remark.note(note, "intro.execution"))
}

fn operands_of(node: Node<'_>, sequencing: Sequencing) -> String {
    match sequencing {
        Sequencing::Arguments | Sequencing::Braces => "the arguments of a call".to_owned(),
        Sequencing::CalleeFirst => "the object of a call and its arguments".to_owned(),
        _ => format!("the operands of `{}`", sequencing::symbol(node)),
    }
}

fn unspecified(scene: &Scene<'_>, node: Node<'_>, conflict: &Conflict<'_>) -> Option<Remark> {
    let [left, right] = names(scene, conflict)?;
    let either = if left == right { format!("either {left}") } else { format!("either {left} or {right}") };
    let (comment, clause) = match conflict.sequencing {
        Sequencing::Arguments => ("argument order is unspecified", "expr.call"),
        Sequencing::Unsequenced | Sequencing::Overloaded => ("operand order is unspecified", "intro.execution"),
        _ => ("order is unspecified before C++17", "intro.execution"),
    };
    let aside = match conflict.sequencing {
        Sequencing::Unsequenced | Sequencing::Overloaded => " Precedence only groups them.",
        Sequencing::Arguments
            if conflict.left.is_direct() && conflict.right.is_direct() && scene.cx.standard >= Standard::Cxx17 =>
        {
            " Since C++17 that is not undefined."
        }
        Sequencing::Arguments => "",
        _ => " C++17 fixed the order.",
    };
    let note = format!(
        "The compiler may evaluate {} in any order, so {either} may come first, and {}.{aside}",
        operands_of(node, conflict.sequencing),
        stake(conflict)
    );
    let rank = match conflict.left.place.root {
        // One random number is as good as another.
        Root::Random => Rank::Routine,
        _ if is_implicit_construction(conflict.left.by) && conflict.left.prints() => Rank::Selecting,
        _ => Rank::Surprising,
    };
    Some(scene.remark_on(node, rank)?.comment(comment).note(note, clause).making_point(comment))
}

fn fixed(scene: &Scene<'_>, node: Node<'_>, conflict: &Conflict<'_>) -> Option<Remark> {
    let [left, right] = names(scene, conflict)?;
    let before = |first: &str, second: &str, side: &str| match first == second {
        true => format!("the {side} {first} comes first"),
        false => format!("{first} comes before {second}"),
    };
    let symbol = sequencing::symbol(node);
    let (comment, rule, clause) = match conflict.sequencing {
        Sequencing::Braces => (
            "braces: evaluated left to right",
            "Unlike arguments in parentheses, the elements in braces are evaluated from left to right".to_owned(),
            "dcl.init.list",
        ),
        Sequencing::RightFirst => (
            "right side first, since C++17",
            "Since C++17 an assignment evaluates its right side before its left".to_owned(),
            "expr.assign",
        ),
        Sequencing::CalleeFirst => (
            "left to right, since C++17",
            "Since C++17 the object of a call is evaluated before the arguments".to_owned(),
            "expr.call",
        ),
        _ => (
            "left to right, since C++17",
            format!("Since C++17 `{symbol}` evaluates its left operand completely before its right"),
            match symbol {
                "<<" | ">>" => "expr.shift",
                "[]" => "expr.sub",
                "," => "expr.comma",
                _ => "expr.mptr.oper",
            },
        ),
    };
    let order = match conflict.sequencing {
        Sequencing::RightFirst => before(&right, &left, "right"),
        _ => before(&left, &right, "left"),
    };
    let rank = match conflict.left.place.root {
        Root::Random => Rank::Routine,
        // Nobody expects the elements of an array to be built in another order.
        Root::Output if node.is(Kind::InitListExpr) && conflict.left.by.is_construction() => Rank::Routine,
        Root::Output => Rank::Selecting,
        _ => Rank::Surprising,
    };
    let note = format!("{rule}: {order}, and {}.", stake(conflict));
    Some(scene.remark_on(node, rank)?.comment(comment).note(note, clause).making_point(comment))
}

fn is_implicit_construction(node: Node<'_>) -> bool {
    node.is_construction() && node.as_written() != node
}

fn names(scene: &Scene<'_>, conflict: &Conflict<'_>) -> Option<[String; 2]> {
    let name = |access: &Access<'_>| {
        if access.by.is_synthetic() {
            return Some("a default argument".to_owned());
        }
        let text = scene.quote(access.by)?;
        Some(if is_implicit_construction(access.by) { format!("the construction from {text}") } else { text })
    };
    Some([name(&conflict.left)?, name(&conflict.right)?])
}

/// Why the order matters.
fn stake(conflict: &Conflict<'_>) -> String {
    let Conflict { left, right, .. } = conflict;
    let changing = if left.changes() { left } else { right };
    let place = &changing.place;
    match (place.root, changing.deed) {
        (Root::Output, _) => "both print".to_owned(),
        (Root::Input, _) => "both read input".to_owned(),
        (Root::Random, _) => "both draw a random number".to_owned(),
        (_, Deed::Move) => format!("one moves from `{place}` while the other uses it"),
        (_, Deed::Insert) => format!("one may add a key to `{place}` while the other asks its size"),
        _ if left.changes() && right.changes() => format!("both change `{place}`"),
        _ => format!("one changes `{place}` while the other reads it"),
    }
}

/// `n = n++`, in which the assignment itself meets the increment.
fn overwritten_increment<'a>(scene: &Scene<'a>, node: Node<'a>) -> Option<Remark> {
    let assignment = Binary::of(node).filter(|_| node.operator() == "=")?;
    let place = Place::of(assignment.left)?;
    let footprint = scene.footprints.of(assignment.right);
    let is_outstanding = |access: &&Access<'a>| access.is_pending && access.changes() && !access.is_conditional;
    let increment = footprint.iter().filter(is_outstanding).find(|access| access.place == place)?.by;
    let text = scene.quote(increment)?;
    if scene.cx.standard < Standard::Cxx17 {
        let note = format!(
            "Nothing sequences the assignment to `{place}` and the change that {text} makes. That is undefined \
            behaviour before C++17."
        );
        let remark = scene.remark_on(node, Rank::Hazard)?.comment(format!("undefined: {place} is changed twice"));
        return Some(remark.note(note, "intro.execution"));
    }
    let comment = match assignment.right.bare() == increment {
        true => format!("{place} keeps its old value"),
        false => format!("overwrites what {} did", scene.mention(increment, "the right side")),
    };
    let note = format!(
        "{text} gives the old value. Since C++17 it also changes `{place}` before the assignment does, which then \
        overwrites that. Earlier this was undefined."
    );
    Some(scene.remark_on(node, Rank::Surprising)?.comment(comment).note(note, "expr.assign"))
}
