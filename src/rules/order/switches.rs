//! Where control goes in a `switch`, [stmt.switch].
//!
//! ```cpp
//! switch (level) {
//! case 2: warn();  // no break: falls into case 1
//! case 1: log();
//! }
//! ```

use super::Scene;
use crate::base::span::Span;
use crate::facts::{Call, Kind, Labeled, Loop, Node, Selection};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::instances;

pub fn remarks<'a>(scene: &Scene<'a>, node: Node<'a>) -> Vec<Remark> {
    let Some(switch) = Selection::of(node).filter(|selection| selection.is_switch()) else { return Vec::new() };
    let Some(body) = switch.body.filter(|body| body.is(Kind::CompoundStmt)) else { return Vec::new() };
    let statements: Vec<_> = body.children().collect();
    let sections: Vec<_> = statements.chunk_by(|_, next| case_label(*next).is_none()).collect();
    let mut remarks = Vec::from_iter(sections.first().and_then(|first| before_first_label(first)));
    remarks.extend(sections.windows(2).filter_map(|pair| fall_through(scene, pair[0], pair[1])));
    remarks.extend(switch.labels().find_map(|label| nested_label(scene, label, body)));
    let is_tangled = remarks.iter().any(|remark| remark.rank > Rank::Routine);
    remarks.extend(entry(scene, switch, is_tangled));
    remarks
}

fn case_label(statement: Node<'_>) -> Option<Labeled<'_>> {
    Labeled::of(statement).filter(|_| !statement.is(Kind::LabelStmt))
}

fn name(scene: &Scene<'_>, label: Labeled<'_>) -> String {
    match label.constant() {
        Some(constant) => format!("case {}", scene.mention(constant, "…")),
        None => "default".to_owned(),
    }
}

/// Only its first word, since a label's node runs to the end of its statement.
fn at_keyword(scene: &Scene<'_>, node: Node<'_>, rank: Rank) -> Option<Remark> {
    let syntax = scene.cx.syntax;
    Some(Remark::new(syntax.token_span(syntax.token_at(node.start()?)), rank))
}

fn before_first_label(section: &[Node<'_>]) -> Option<Remark> {
    if section.iter().flat_map(|statement| statement.evaluated()).any(|node| Labeled::of(node).is_some()) {
        return None;
    }
    let does_something = |statement: &&Node<'_>| !matches!(statement.kind(), Kind::DeclStmt | Kind::NullStmt);
    let subject: Span = instances::subject(*section.iter().find(does_something)?)?;
    let note = "A `switch` jumps straight to one of its labels, or past its body. Nothing before the first label runs.";
    Some(Remark::new(subject, Rank::Surprising).comment("never runs: before the first label").note(note, "stmt.switch"))
}

fn fall_through(scene: &Scene<'_>, section: &[Node<'_>], next: &[Node<'_>]) -> Option<Remark> {
    let label = case_label(*section.first()?)?;
    let next_label = case_label(*next.first()?)?;
    if !section.iter().all(|&statement| runs_on(statement)) {
        return None;
    }
    let last = *section.last()?;
    let is_marked = last.subtree().any(|part| part.is(Kind::AttributedStmt) && part.unlabeled().is(Kind::NullStmt));
    let is_idle = section.iter().all(|statement| statement.unlabeled().is(Kind::NullStmt));
    let is_harmless = next_label.statement.unlabeled().is(Kind::BreakStmt);
    let rank = if is_marked || is_idle || is_harmless { Rank::Routine } else { Rank::Surprising };
    let [from, to] = [name(scene, label), name(scene, next_label)];
    let note = format!(
        "A label is only a place to jump to. No `break` ends `{from}`, so control runs on through `{to}`, whatever \
        the value."
    );
    let remark = at_keyword(scene, label.node, rank)?.comment(format!("no break: falls into {to}"));
    Some(remark.note(note, "stmt.switch").making_point("fall-through"))
}

/// Whether control is seen to reach the end of a statement, on some path.
fn runs_on(statement: Node<'_>) -> bool {
    let statement = statement.unlabeled();
    if let Some(selection) = Selection::of(statement).filter(|selection| !selection.is_switch()) {
        return selection.body.is_none_or(runs_on) || selection.otherwise.is_none_or(runs_on);
    }
    match statement.kind() {
        Kind::CompoundStmt => statement.children().all(runs_on),
        Kind::DeclStmt | Kind::NullStmt | Kind::CXXForRangeStmt => true,
        Kind::DoStmt => Loop::of(statement).is_some_and(|repeated| !repeated.is_endless() && runs_on(repeated.body)),
        Kind::ForStmt | Kind::WhileStmt => Loop::of(statement).is_some_and(|repeated| !repeated.is_endless()),
        _ => statement.is_expression() && !statement.evaluated().any(may_not_return),
    }
}

fn may_not_return(node: Node<'_>) -> bool {
    let Some(call) = Call::of(node) else { return node.is(Kind::CXXThrowExpr) };
    let Some(function) = call.function() else {
        return is_fatal(call.name());
    };
    // A function of the example's that ends by throwing or exiting. One that it only declares may be such.
    let Some(body) = function.node.definition().and_then(Node::body) else { return function.node.is_noreturn() };
    let last = body.children().next_back().map(Node::bare);
    function.node.is_noreturn()
        || last
            .is_some_and(|last| last.is(Kind::CXXThrowExpr) || Call::of(last).is_some_and(|call| is_fatal(call.name())))
}

fn is_fatal(name: &str) -> bool {
    let name = name.trim_start_matches("__builtin_").trim_start_matches('_');
    matches!(
        name,
        "exit"
            | "Exit"
            | "quick_exit"
            | "abort"
            | "terminate"
            | "unreachable"
            | "trap"
            | "longjmp"
            | "rethrow_exception"
    ) || name.starts_with("assert")
}

fn nested_label(scene: &Scene<'_>, label: Labeled<'_>, body: Node<'_>) -> Option<Remark> {
    let mut between = label.node.ancestors().take_while(|&outer| outer != body);
    let around = between.find(|outer| outer.is_loop() || outer.is(Kind::IfStmt))?;
    let what = if around.is_loop() { "loop" } else { "if" };
    let quoted = if around.is_loop() { "loop" } else { "`if`" };
    let note = format!(
        "A label may stand anywhere in the body of its `switch`. The jump to `{}` enters the {quoted} without testing \
        its condition.",
        name(scene, label)
    );
    let remark = at_keyword(scene, label.node, Rank::Surprising)?.comment(format!("jumped to from outside the {what}"));
    Some(remark.note(note, "stmt.switch"))
}

/// The label that a known value selects.
fn entry(scene: &Scene<'_>, switch: Selection<'_>, is_tangled: bool) -> Option<Remark> {
    let value = switch.condition?.known_value()?;
    let labels: Vec<_> = switch.labels().collect();
    let mut matching = None;
    for &label in &labels {
        let Some(constant) = label.constant() else { continue };
        // A GNU range has a second constant.
        if constant.known_value()? == value || label.node.children().count() > 2 {
            matching = Some(label).filter(|_| label.node.children().count() == 2);
            matching?;
        }
    }
    let default = labels.iter().copied().find(|label| label.constant().is_none());
    let target = matching.or(default)?;
    let remark =
        |rank: Rank| Some(at_keyword(scene, switch.node, rank)?.comment(format!("jumps to {}", name(scene, target))));
    if default.is_some() && default != labels.last().copied() {
        let note = "`default` is taken only if no `case` matches, wherever it stands among them.";
        return Some(remark(Rank::Surprising)?.note(note, "stmt.switch"));
    }
    remark(if is_tangled { Rank::Surprising } else { Rank::Routine })
}
