//! The loops that do not do what they seem to. An ordinary loop gets no remark.

use super::{authors_loops, compiled};
use crate::facts::{Binary, Effects, Kind, Loop, Node};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::syntax::{ClassicFor, Form};

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    for found in authors_loops(cx) {
        remarks.extend(stray_semicolon(cx, &found));
        remarks.extend(statement_outside(cx, &found));
        if let [only] = compiled(cx, &found)[..] {
            remarks.extend(comma_in_condition(cx, only));
            remarks.extend(step_changes_nothing(cx, only));
            remarks.extend(stepped_twice(cx, only));
        }
    }
}

/// The statement after a loop.
struct Follower {
    start: usize,
    /// Whether it is laid out as if the loop held it.
    looks_inside: bool,
    is_block: bool,
}

fn follower(cx: &Context<'_>, found: &ClassicFor<'_>) -> Option<Follower> {
    let syntax = cx.syntax;
    let next = syntax.statement_at(found.statement.run.end).filter(|next| next.run.start == found.statement.run.end)?;
    let start = syntax.span(next.run).start;
    let is_deeper = syntax.indentation(start).len() > syntax.indentation(found.keyword.start).len();
    let is_sibling = next.parent == found.statement.parent && syntax.starts_line(found.keyword.start);
    let looks_inside = is_deeper || !syntax.starts_line(start);
    is_sibling.then_some(Follower { start, looks_inside, is_block: next.form == Form::Block })
}

fn stray_semicolon(cx: &Context<'_>, found: &ClassicFor<'_>) -> Option<Remark> {
    let body = found.body.filter(|body| cx.syntax.is_null_statement(body))?;
    let Follower { start, looks_inside, is_block } = follower(cx, found)?;
    if !cx.syntax.on_one_line(found.head.to(cx.syntax.span(body.run))) || !looks_inside && !is_block {
        return None;
    }
    let what = if is_block { "block" } else { "statement" };
    let note = format!(
        "The `;` after the `)` is the loop's whole body. The {what} on line {} is not repeated: it follows the loop.",
        cx.line(start)
    );
    Some(Remark::new(found.head, Rank::Hazard).comment("the body is the empty ;").note(note, "stmt.for"))
}

fn statement_outside(cx: &Context<'_>, found: &ClassicFor<'_>) -> Option<Remark> {
    let syntax = cx.syntax;
    let body = found.body.filter(|body| body.form == Form::Simple && !syntax.is_null_statement(body))?;
    let Follower { start, looks_inside, .. } = follower(cx, found)?;
    let body = syntax.span(body.run);
    let is_aligned = syntax.starts_line(body.start) && syntax.indentation(body.start) == syntax.indentation(start);
    let note = format!("Without braces the loop repeats only {}, however the next is indented.", syntax.quote(body));
    let subject = syntax.token_span(syntax.token_at(start));
    (looks_inside && is_aligned)
        .then(|| Remark::new(subject, Rank::Hazard).comment("not in the loop").note(note, "stmt.for"))
}

fn comma_in_condition(cx: &Context<'_>, found: Loop<'_>) -> Option<Remark> {
    let comma = Binary::of(found.condition?.bare()).filter(|binary| binary.node.operator() == ",")?;
    if Effects::of(comma.left).changes_something() {
        return None;
    }
    let (ignored, tested) = (cx.quote(comma.left)?, cx.quote(comma.right)?);
    let note = format!("The comma discards the value of `{ignored}`, so `{tested}` alone decides when the loop ends.");
    let remark = Remark::new(comma.node.own_span()?, Rank::Hazard).comment(format!("only {tested} is tested"));
    Some(remark.note(note, "expr.comma").about(Decision::Value))
}

fn step_changes_nothing(cx: &Context<'_>, found: Loop<'_>) -> Option<Remark> {
    let step = found.increment.filter(|step| step.bare().is(Kind::BinaryOperator) && !step.in_pattern())?;
    if Effects::of(step).changes_something() || step.subtree().any(Node::is_call) {
        return None;
    }
    let note = format!("`{}` computes a value that is discarded, so the step advances nothing.", cx.quote(step)?);
    let remark = Remark::new(step.own_span()?, Rank::Hazard).comment("the step changes nothing");
    Some(remark.note(note, "stmt.for").about(Decision::Value))
}

/// A counter that the body steps on every pass, as the loop's head does.
fn stepped_twice(cx: &Context<'_>, found: Loop<'_>) -> Option<Remark> {
    fn stepped(node: Node<'_>) -> Option<Node<'_>> {
        let change = Some(node.bare()).filter(|change| matches!(change.operator(), "++" | "--"))?;
        change.operand().filter(|name| name.is(Kind::DeclRefExpr))?.target()
    }
    let step = found.increment?;
    let counter = stepped(step)?;
    let mut statements = found.body.children().filter(|_| found.body.is(Kind::CompoundStmt));
    let again = statements.find(|&statement| stepped(statement) == Some(counter))?;
    let note = format!(
        "The loop's own `{}` still runs after the body, which has changed `{}` already.",
        cx.quote(step)?,
        counter.name()
    );
    let comment = format!("{} changes twice in this pass", counter.name());
    Some(Remark::new(again.own_span()?, Rank::Surprising).comment(comment).note(note, "stmt.for"))
}
