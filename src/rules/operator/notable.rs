//! The example's own operators, where the text hides that they run: `a != b  // calls operator==, negated`.

use crate::facts::{CastKind, Kind, Node, OverloadedOperator};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::survey::{quoted, remark_on, survey};

/// Of a longer chain of `operator->`, only the length is told.
const MOST_ARROWS_NAMED: usize = 4;

pub fn in_brief(cx: &Context<'_>, remarks: &mut Remarks) {
    survey(cx, remarks, &[hidden_call]);
}

fn hidden_call<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let operator = OverloadedOperator::of(node)?;
    let function = operator.function().filter(|_| !node.is_unevaluated())?;
    if operator.symbol() == "->" {
        return arrows(cx, operator);
    }
    let (name, whole) = (cx.name_function(function), quoted(cx, node)?);
    let calls = format!("calls {name}");
    let (rank, comment, note, clause) = match operator.symbol() {
        _ if operator.is_rewritten() => {
            let swapped = if operator.is_reversed() { " with the operands swapped" } else { "" };
            let (briefly, then) = match (operator.outer, operator.symbol()) {
                (None, _) => ("", ""),
                (Some(_), "==") => (", negated", ", and negates the result"),
                (Some(_), _) => ("", ", and compares the result with 0"),
            };
            let reversed = if operator.is_reversed() { ", reversed" } else { "" };
            let is_defaulted = function.node.has_default_body();
            let rank = if is_defaulted { Rank::Routine } else { Rank::Surprising };
            let note = format!("Since C++20 {whole} is rewritten: it calls `{name}`{swapped}{then}.");
            (rank, format!("calls {}{reversed}{briefly}", function.name()), note, "over.match.oper")
        }
        "++" | "--" if operator.is_postfix_update() => {
            let note =
                format!("{whole} calls `{name}`. The `int` only tells the postfix form from the prefix one, and is 0.");
            (Rank::Selecting, calls, note, "over.inc")
        }
        "," => {
            let note = format!("The comma in {whole} is not the built-in one: it calls `{name}`.");
            (Rank::Surprising, calls, note, "over.match.oper")
        }
        "&" if operator.second.is_none() => {
            let note =
                format!("{whole} calls `{name}`, and need not give the object's address. `std::addressof` would.");
            (Rank::Surprising, calls, note, "over.unary")
        }
        _ if node.arguments().all(is_number_or_enumeration) => {
            let note = format!(
                "An enumeration is enough for an operator to be overloaded: {whole} calls `{name}`, not the built-in one."
            );
            (Rank::Selecting, calls, note, "over.match.oper")
        }
        _ => return None,
    };
    let remark = remark_on(node, rank)?.making_point(comment.clone()).comment(comment);
    Some(remark.note(note, clause).about(Decision::Callee))
}

fn is_number_or_enumeration(operand: Node<'_>) -> bool {
    let written = operand.as_written_bare();
    written.number().is_some()
        || written.target_kind() == Kind::EnumConstantDecl
        || operand.casts(CastKind::LValueToRValue)
}

fn arrows<'a>(cx: &Context<'a>, operator: OverloadedOperator<'a>) -> Option<Remark> {
    let mut calls: Vec<_> = operator.arrows().collect();
    calls.reverse();
    let object = calls.first()?.arguments().next()?;
    let name = |call: &Node<'a>| {
        let class = call.callee()?.target()?.owner().filter(|owner| !owner.is(Kind::NamespaceDecl))?;
        Some(format!("`{}::operator->`", class.name()))
    };
    let names = calls.iter().map(name).collect::<Option<Vec<_>>>().filter(|names| names.len() <= MOST_ARROWS_NAMED);
    let sequence = names.map_or(format!("`operator->` {} times", calls.len()), |names| names.join(", then "));
    let (rank, comment, reason) = match calls.len() {
        1 => (Rank::Selecting, "calls operator->".to_owned(), "The member is taken from the pointer that it returns"),
        count => (
            Rank::Surprising,
            format!("calls operator-> {count} times"),
            "`->` is applied again to each result until that is a pointer",
        ),
    };
    let note = format!("The `->` after {} calls {sequence}. {reason}.", quoted(cx, object)?);
    let remark = remark_on(object, rank)?.comment(comment).note(note, "over.ref");
    Some(remark.about(Decision::Callee).making_point(sequence))
}
