//! Statements that do not go where their layout suggests.
//!
//! ```cpp
//! do {
//!     if (failed()) continue;  // goes to the test, which ends the loop
//! } while (false);
//! ```

use super::Scene;
use crate::facts::{Kind, Loop, Node, Selection};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::instances;

pub fn remark<'a>(scene: &Scene<'a>, node: Node<'a>) -> Option<Remark> {
    match node.kind() {
        // What a macro's own text does is not in the layout.
        _ if node.is_expression() || node.in_macro() => None,
        Kind::ContinueStmt => continuation(scene, node),
        Kind::BreakStmt => break_in_switch(node),
        Kind::DoStmt => first_pass(scene, Loop::of(node)?),
        Kind::IfStmt | Kind::ForStmt | Kind::WhileStmt => misleading_body(scene, node),
        _ => None,
    }
}

fn on(node: Node<'_>, rank: Rank) -> Option<Remark> {
    Some(Remark::new(instances::subject(node)?, rank))
}

fn continuation(scene: &Scene<'_>, node: Node<'_>) -> Option<Remark> {
    let repeated = Loop::of(node.jump_target()?)?;
    if let Some(increment) = repeated.increment {
        let note = format!("`continue` skips the rest of the body, but not {}.", scene.quote(increment)?);
        return Some(
            on(node, Rank::Routine)?.comment("goes to the increment").note(note, "stmt.cont").making_point("for"),
        );
    }
    let condition = repeated.condition.filter(|_| repeated.node.is(Kind::DoStmt))?;
    let rule = "In a `do`, `continue` jumps to the test at the bottom, not to the top of the body.";
    let remark = match condition.known_value() {
        Some(0) => on(node, Rank::Surprising)?
            .comment("goes to the test, which ends the loop")
            .note(format!("{rule} That test is false, so it leaves the loop as `break` would."), "stmt.cont"),
        Some(_) => return None,
        None => on(node, Rank::Selecting)?.comment("goes to the test below").note(rule, "stmt.cont"),
    };
    Some(remark.making_point("do"))
}

/// A conditional `break` that is followed by the one that ends its case anyway was meant for the loop.
fn break_in_switch(node: Node<'_>) -> Option<Remark> {
    let switch = node.jump_target().filter(|target| target.is(Kind::SwitchStmt))?;
    switch.ancestors().take_while(|outer| !outer.is_function()).find(|outer| outer.is_loop())?;
    let test = node.ancestors().take_while(|&outer| outer != switch).find(|outer| outer.is(Kind::IfStmt))?;
    let statement =
        std::iter::once(test).chain(test.ancestors()).take_while(|outer| outer.unlabeled() == test).last()?;
    let is_redundant = next_statement(statement).is_some_and(|next| next.is(Kind::BreakStmt));
    let note = "`break` leaves the innermost `switch` or loop. Here that is the `switch`, and the loop goes on.";
    let remark = on(node, if is_redundant { Rank::Surprising } else { Rank::Routine })?;
    Some(remark.comment("leaves the switch, not the loop").note(note, "stmt.break"))
}

fn first_pass(scene: &Scene<'_>, repeated: Loop<'_>) -> Option<Remark> {
    let condition = repeated.condition.filter(|condition| condition.known_value() == Some(0))?;
    // `do { … } while (false)` is an idiom.
    if condition.bare().value().is_some() {
        return None;
    }
    let note =
        format!("A `do` tests after each pass, so its body runs once although {} is false.", scene.quote(condition)?);
    Some(on(repeated.node, Rank::Selecting)?.comment("runs once").note(note, "stmt.do"))
}

/// A lone `;` for a body, or a second statement indented as if it were part of the body.
fn misleading_body(scene: &Scene<'_>, node: Node<'_>) -> Option<Remark> {
    let syntax = scene.cx.syntax;
    let (body, what, quoted) = match Selection::of(node) {
        Some(selection) if node.is_constexpr() || selection.otherwise.is_some() => return None,
        Some(selection) => (selection.body?, "if", "`if`"),
        // The rule `for` tells of its own loops.
        None => (Loop::of(node).filter(|_| !node.is(Kind::ForStmt))?.body, "loop", "loop"),
    };
    let next = next_statement(node).filter(|next| !next.is(Kind::NullStmt))?;
    let [start, body_start, next_start] = [node.start()?, body.start()?, next.start()?];
    let is_indented = syntax.starts_line(start)
        && syntax.starts_line(next_start)
        && syntax.indentation(next_start).strip_prefix(syntax.indentation(start)).is_some_and(|more| !more.is_empty());
    if body.is(Kind::NullStmt) && !body.in_macro() && (is_indented || next.is(Kind::CompoundStmt)) {
        let note =
            format!("The lone `;` is the whole body of the {quoted}. What follows runs once, whatever the condition.");
        return Some(
            on(body, Rank::Surprising)?.comment(format!("the ; is the body of the {what}")).note(note, "stmt.expr"),
        );
    }
    let is_level_with_body =
        syntax.starts_line(body_start) && syntax.indentation(body_start) == syntax.indentation(next_start);
    if body.is(Kind::CompoundStmt) || !is_indented || !is_level_with_body {
        return None;
    }
    let note =
        format!("Without braces the body of the {quoted} is one statement. Indentation means nothing to the compiler.");
    Some(on(next, Rank::Surprising)?.comment(format!("not part of the {what}")).note(note, "stmt.block"))
}

fn next_statement(statement: Node<'_>) -> Option<Node<'_>> {
    statement.next_sibling().filter(|_| statement.parent().is_some_and(|block| block.is(Kind::CompoundStmt)))
}
