//! The `noexcept` operator: [expr.unary.noexcept], [except.spec].

use super::asking::{Question, is_asserted, literal};
use crate::facts::{Call, Construction, Function, Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};

pub fn remark<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    let rank = rank_if(!is_asserted(node), Rank::Surprising);
    let question = Question::about(program.cx, node, rank)?;
    let value = question.value()?;
    let operand = node.operand()?;
    let why = if value == 0 { why_it_may_throw(program, operand) } else { why_it_cannot(program, operand) };
    let note = format!(
        "{}`noexcept(...)` goes only by declarations, and runs nothing.",
        why.map_or(String::new(), |why| why + ". ")
    );
    let remark = Remark::new(node.cover()?, rank).comment(question.stating(&literal(value, node)));
    Some(remark.note(note, "expr.unary.noexcept").about(Decision::Value))
}

fn own_callee(node: Node<'_>) -> Option<Function<'_>> {
    Construction::of(node).map_or_else(|| Call::of(node)?.function(), Construction::constructor)
}

fn why_it_may_throw<'a>(program: &Program<'_, 'a>, operand: Node<'a>) -> Option<String> {
    operand.evaluated().find_map(|part| match part.kind() {
        Kind::CXXThrowExpr => Some("The operand holds a `throw`".to_owned()),
        Kind::CXXNewExpr => None,
        _ if part.calls_non_throwing()? => None,
        _ => {
            let callee = own_callee(part)?;
            let name = program.cx.name_function(callee);
            Some(match callee.node.has_default_body() {
                true => format!("The compiler's `{name}` calls something that is not `noexcept`"),
                false => format!("`{name}` is not declared `noexcept`"),
            })
        }
    })
}

fn why_it_cannot<'a>(program: &Program<'_, 'a>, operand: Node<'a>) -> Option<String> {
    let callee = operand.evaluated().find_map(own_callee)?;
    let name = program.cx.name_function(callee);
    Some(match callee.node.kind() {
        _ if callee.node.has_default_body() => {
            format!("The compiler's `{name}` is `noexcept` because all that it calls is")
        }
        Kind::CXXDestructorDecl => format!("`{name}` is `noexcept`, as a destructor is by default"),
        _ => format!("`{name}` is `noexcept`"),
    })
}
