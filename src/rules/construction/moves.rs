//! What `std::move` does to its argument, which by itself is nothing: [forward], [lib.types.movedfrom].

use super::remark_at;
use crate::facts::{Call, CastKind, Construction, Function, Kind, Node, Transfer};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, library_call};
use crate::types::Type;

pub fn remark<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    let call = library_call(node, &["move"]).filter(|call| call.arguments().count() == 1)?;
    let moved = call.arguments().next()?.bare();
    let name = program.cx.quote(moved)?;
    let (user, argument) = node.user()?;
    let (comment, note, clause) = if let Some(why) = only_binds(program, user, argument) {
        let note = format!("`std::move` is only a cast to an rvalue reference. {why}, so `{name}` keeps its value.");
        ("only a cast: nothing is moved".to_owned(), note, "forward")
    } else if !is_looked_at_later(moved) {
        return None;
    } else if node.parent()?.casts(CastKind::LValueToRValue) {
        let note = format!("Moving a scalar is copying it, so `{name}` keeps its value.");
        (format!("a copy: {name} is unchanged"), note, "forward")
    } else {
        let ty = moved.ty().filter(|ty| ty.is_from_library() && !ty.cv().constant)?;
        let is_constructed = Construction::of(user).and_then(Construction::transfer) == Some(Transfer::Move);
        let is_assigned = library_call(user, &["operator="]).is_some();
        let state = state_after_move(&ty, is_constructed).filter(|_| is_constructed || is_assigned)?;
        let note = format!("After a move the source `{}` is {state}.", program.type_name(moved)?);
        (format!("leaves {name} {}", state.split(',').next()?), note, "lib.types.movedfrom")
    };
    Some(remark_at(node, Rank::Selecting)?.comment(comment).note(note, clause).about(Decision::Value))
}

fn state_after_move(ty: &Type, is_constructed: bool) -> Option<&'static str> {
    Some(match ty.name() {
        "unique_ptr" | "shared_ptr" => "null",
        "vector" if is_constructed => "empty",
        "optional" => "as full as it was, and only the value inside is moved from",
        "basic_string" | "vector" | "list" | "deque" | "map" | "set" => "valid but unspecified, in practice empty",
        _ => return None,
    })
}

/// Whether the next mention of a variable does something other than give it a new value.
fn is_looked_at_later(moved: Node<'_>) -> bool {
    let next = moved.target().and_then(|variable| variable.uses().find(|&name| moved.precedes(name)));
    next.and_then(Node::user).is_some_and(|(user, operand)| {
        let is_assigned =
            Call::of(user).is_some_and(|call| call.name() == "operator=" && call.object() == Some(operand));
        !is_assigned && user.operator() != "=" && !matches!(user.name(), "clear" | "reset" | "assign")
    })
}

/// Why nothing takes the value, if the result is only bound to a reference or dropped.
fn only_binds<'a>(program: &Program<'_, 'a>, user: Node<'a>, argument: Node<'a>) -> Option<String> {
    if user.is(Kind::CompoundStmt) || user.casts(CastKind::ToVoid) {
        return Some("Its result is dropped".to_owned());
    }
    if user.is(Kind::VarDecl) {
        return is_never_moved_from(user).then(|| format!("`{}` only refers to the object", user.name()));
    }
    let call = Call::of(user).filter(|call| !call.is_operator())?;
    let callee: Function<'a> =
        program.calls.definition(call.function()?).filter(|found| !found.node.is_overridable())?;
    let (parameter, _) = callee.parameters().zip(call.arguments()).find(|(_, given)| *given == argument)?;
    is_never_moved_from(parameter).then(|| format!("`{}` takes a reference and never moves from it", callee.name()))
}

/// Whether a reference is only read through.
fn is_never_moved_from(reference: Node<'_>) -> bool {
    fn is_only_read(place: Node<'_>) -> bool {
        place.parent().is_some_and(|user| {
            let adds_const = user.casts(CastKind::NoOp) && user.ty().is_some_and(|ty| ty.cv().constant);
            let is_member = user.is(Kind::MemberExpr) && user.target().is_some_and(|member| member.is(Kind::FieldDecl));
            adds_const || user.casts(CastKind::LValueToRValue) || is_member && is_only_read(user)
        })
    }
    match reference.ty() {
        Some(Type::Reference { to, .. }) => to.cv().constant || reference.uses().all(is_only_read),
        _ => false,
    }
}
