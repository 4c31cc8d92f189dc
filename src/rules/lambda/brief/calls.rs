//! What the call operator's `const` and its deduced return type do unasked, [expr.prim.lambda.closure].

use super::{Held, Subject};
use crate::facts::{Call, Category, Construction, Function, Kind, Node, Transfer};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::changes::{call_given, is_changed};
use crate::rules::helpers::copying::traced_class;
use crate::types::Type;

const CLAUSE: &str = "expr.prim.lambda.closure";

/// A copy that is `const` in the body, where that defeats a move or selects an overload.
pub fn constant<'a>(lambda: &Subject<'a>, held: &Held<'a>) -> Option<Remark> {
    let name = held.name;
    let member = held.member.member_type().filter(|ty| !ty.is_reference())?;
    let cause = match (member.cv().constant, lambda.compiled.is_const()) {
        (false, true) => {
            format!("Without `mutable` the call operator is `const`, so the captured `{name}` is `const` in the body")
        }
        (true, false) if lambda.written.says(lambda.cx.syntax, "mutable") => format!(
            "The capture keeps the `const` of the variable, so `{name}` is `const` although the lambda is `mutable`"
        ),
        _ => return None,
    };
    let constant_uses = || lambda.uses_of(held).filter(|named| named.has_const_type());
    let moved = constant_uses().filter_map(call_given).find(|call| call.name() == "move" && call.function().is_none());
    if let Some(call) = moved.filter(|call| !member.is_scalar() && !binds_to_const_rvalue(call.node)) {
        let note = format!("{cause}, and `std::move` cannot move from it.");
        let remark = Remark::new(call.node.span()?, Rank::Surprising).comment(format!("the captured {name} is const"));
        return Some(remark.note(note, CLAUSE));
    }
    let (call, function) =
        constant_uses().filter_map(call_given).find_map(|call| Some((call, selected_by_const(call)?)))?;
    let called = lambda.cx.name_function(function);
    let remark =
        Remark::new(call.node.span()?, Rank::Surprising).comment(format!("{name} is const here: calls {called}"));
    Some(remark.note(format!("{cause}, which selects `{called}`."), CLAUSE).about(Decision::Callee))
}

/// Whether the example's own function takes an expression as `const T&&`.
fn binds_to_const_rvalue(argument: Node<'_>) -> bool {
    let function = argument.user().and_then(|(user, _)| Call::of(user)?.function());
    let mut parameters = function.into_iter().flat_map(Function::parameters).filter_map(Node::ty);
    parameters.any(|ty| matches!(ty, Type::Reference { rvalue: true, .. }))
}

/// The function called, if it has a twin that differs from it only in `const`.
fn selected_by_const<'a>(call: Call<'a>) -> Option<Function<'a>> {
    let function = call.function()?;
    let without_const = |function: Function<'_>| {
        let parameters = function
            .parameters()
            .map(|parameter| parameter.ty().map(|ty| (ty.is_reference(), ty.without_reference().unqualified())));
        parameters.collect::<Vec<_>>()
    };
    let is_twin = |other: Function<'a>| {
        other.node.type_text() != function.node.type_text()
            && without_const(other) == without_const(function)
            && !other.node.type_text().contains("&&")
    };
    let mut siblings = function.node.parent()?.children().filter_map(Function::of);
    siblings.any(|other| other.name() == function.name() && is_twin(other)).then_some(function)
}

/// A deduced return type is never a reference, which shows where the copy is traced, changed or bound.
pub fn returned_copy(lambda: &Subject<'_>) -> Option<Remark> {
    if lambda.written.return_type.is_some() {
        return None;
    }
    let is_moved =
        |value: &Node<'_>| Construction::of(value.unwrapped()).and_then(Construction::transfer) == Some(Transfer::Move);
    let returned = lambda.own_nodes().filter(|node| node.is(Kind::ReturnStmt)).filter_map(Node::operand);
    let mut values = returned.filter(|value| !is_moved(value));
    let outlives_call = |value: &Node<'_>| {
        let is_local = |variable: Node<'_>| {
            lambda.compiled.node.holds(variable) && variable.is_automatic() && !variable.has_reference_type()
        };
        value.category() == Some(Category::Lvalue)
            && !value.is(Kind::StringLiteral)
            && !value.target().is_some_and(is_local)
    };
    let value = values.find_map(|value| Some(value.as_written_bare()).filter(outlives_call))?;
    let ty = value.ty().filter(|ty| !matches!(ty, Type::Array { .. } | Type::Function { .. }))?.unqualified();
    let is_taken_for_object = |result: Node<'_>| {
        let temporary = result
            .ancestors()
            .take_while(|outer| outer.is_wrapper())
            .find(|outer| outer.is(Kind::MaterializeTemporaryExpr));
        temporary.is_some_and(|temporary| temporary.is_extended() || is_changed(temporary))
    };
    let callees = lambda.compiled.call_operators().flat_map(|call| call.node.uses());
    let mut results = callees.filter_map(|callee| Some(callee.user()?.0));
    let traced = traced_class(ty.clone(), value);
    if traced.is_none() && !results.any(is_taken_for_object) {
        return None;
    }
    let spelled = if lambda.compiled.is_generic() {
        "a value".to_owned()
    } else {
        format!("`{}`", lambda.cx.name_type(&ty, value))
    };
    let by = traced.map_or(String::new(), |class| format!(", made by `{}`'s copy constructor", class.name()));
    let note = format!(
        "A lambda's return type is deduced as by `auto`, which drops references. It is {spelled} here, so each call gives a copy of {}{by}.",
        lambda.cx.syntax.quote(value.span()?)
    );
    let remark = Remark::new(value.span()?, Rank::Surprising).comment("returns a copy, not a reference");
    Some(remark.note(note, CLAUSE).about(Decision::Copy))
}
