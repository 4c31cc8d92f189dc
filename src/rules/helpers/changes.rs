//! Where the example surely changes an object. What cannot be proved counts as no change.

use crate::base::word_list::is_among;
use crate::facts::{Binary, Call, CastKind, Function, Kind, Lambda, Node, RangeFor};
use crate::types::Type;

/// How many of the example's functions a change is followed into.
const MOST_CALLS: usize = 2;
/// How many uses of one variable are looked at.
const MOST_USES: usize = 100;

const ASSIGNMENTS: &str = "= += -= *= /= %= &= |= ^= <<= >>= ++ --";
/// The members of the library's classes that change their object.
const MUTATORS: &str = "push_back emplace_back pop_back push_front emplace_front pop_front push pop insert emplace erase \
    clear resize append assign replace reset swap sort reverse";
const ALGORITHMS: &str = "sort stable_sort reverse fill iota rotate generate";
/// The library's containers that own their elements.
const OWNERS: &str = "basic_string string vector array deque list map unordered_map";

/// The names of a variable or binding through which it is changed.
pub fn changing_uses<'a>(variable: Node<'a>) -> impl Iterator<Item = Node<'a>> {
    variable.uses().take(MOST_USES).filter(|&name| is_changed(name))
}

/// Whether the object that an expression denotes, or a part of it, is changed there.
pub fn is_changed(place: Node<'_>) -> bool {
    is_changed_within(place, MOST_CALLS)
}

fn is_changed_within(place: Node<'_>, calls: usize) -> bool {
    let whole = std::iter::successors(Some(place), |&inner| part_of(inner)).last().unwrap_or(place);
    let Some(user) = whole.parent().filter(|_| !whole.ty().is_some_and(|ty| holds_reference(&ty))) else {
        return false;
    };
    match user.kind() {
        Kind::UnaryOperator => is_among(ASSIGNMENTS, user.operator()),
        Kind::BinaryOperator | Kind::CompoundAssignOperator => {
            is_among(ASSIGNMENTS, user.operator()) && Binary::of(user).is_some_and(|both| both.left == whole)
        }
        Kind::VarDecl => changes_elements(user, calls),
        _ => call_given(whole).is_some_and(|call| changes(call, whole, calls)),
    }
}

/// Whether a variable is the hidden range of a loop that changes the elements of an array or a container.
fn changes_elements(range: Node<'_>, calls: usize) -> bool {
    let owns = |ty: Type| matches!(ty, Type::Array { .. }) || is_among(OWNERS, ty.name());
    let found = range.ancestors().take(2).find_map(RangeFor::of).filter(|found| found.range_variable() == Some(range));
    let variable =
        found.filter(|found| found.range().and_then(Node::ty).is_some_and(owns)).and_then(RangeFor::variable);
    let reference = variable.filter(|variable| calls > 0 && variable.has_reference_type());
    reference.is_some_and(|element| element.uses().take(MOST_USES).any(|name| is_changed_within(name, calls - 1)))
}

/// Whether a call of `begin` starts the range of an algorithm that changes it.
fn is_rearranged(begin: Call<'_>) -> bool {
    let user = begin.node.user().and_then(|(user, _)| Call::of(user));
    let is_first = |user: Call<'_>| user.arguments().next().is_some_and(|first| first.holds(begin.node));
    let is_owner = begin.object().and_then(Node::ty).is_some_and(|ty| is_among(OWNERS, ty.name()));
    begin.name() == "begin"
        && is_owner
        && user.is_some_and(|user| user.function().is_none() && is_among(ALGORITHMS, user.name()) && is_first(user))
}

/// Whether a `mutable` lambda changes something that it has copied.
fn changes_state(lambda: Lambda<'_>, is_changed: impl Fn(Node<'_>) -> bool) -> bool {
    let is_outside =
        |name: &Node<'_>| name.target().is_none_or(|variable| variable.is_automatic() && !lambda.node.holds(variable));
    let evaluated = lambda.body().into_iter().flat_map(Node::evaluated);
    let mut names = evaluated.filter(|node| matches!(node.target_kind(), Kind::VarDecl | Kind::ParmVarDecl));
    !lambda.is_const()
        && lambda.captures().all(|member| !member.is_by_reference())
        && names.any(|name| is_outside(&name) && is_changed(name))
}

/// Assigning to such an object, as to the result of `std::tie`, changes another.
fn holds_reference(ty: &Type) -> bool {
    ty.arguments().iter().any(Type::is_reference)
}

/// The expression around a place that denotes it, or a subobject of it.
fn part_of(place: Node<'_>) -> Option<Node<'_>> {
    let outer = place.parent()?;
    let ty = place.ty()?;
    match outer.kind() {
        Kind::ParenExpr => Some(outer),
        Kind::ImplicitCastExpr if outer.casts(CastKind::ArrayToPointerDecay) => {
            outer.parent().filter(|user| user.is(Kind::ArraySubscriptExpr))
        }
        Kind::ImplicitCastExpr => outer.cast_kind().is_some_and(CastKind::is_to_base).then_some(outer),
        Kind::MemberExpr if outer.is_arrow() && !place.is(Kind::CXXThisExpr) => None,
        Kind::MemberExpr if call_given(place).is_none() => {
            let is_subobject = match outer.target() {
                Some(field) => field.is(Kind::FieldDecl) && field.ty().is_some_and(|ty| !ty.is_reference()),
                None => !holds_reference(&ty),
            };
            is_subobject.then_some(outer)
        }
        _ => {
            let call = call_given(place).filter(|call| call.object() == Some(place) && call.function().is_none())?;
            (is_among(OWNERS, ty.name()) && is_among("operator[] at front back", call.name())).then_some(call.node)
        }
    }
}

/// The call that has an expression as its object or as an argument.
pub fn call_given(operand: Node<'_>) -> Option<Call<'_>> {
    let outer = operand.parent()?;
    match outer.is(Kind::MemberExpr) {
        true => outer.parent().and_then(Call::of).filter(|call| call.callee == outer),
        false => Call::of(outer),
    }
}

fn changes(call: Call<'_>, operand: Node<'_>, calls: usize) -> bool {
    let is_object = call.object() == Some(operand);
    let position = call.arguments().position(|argument| argument == operand);
    let assigns = call.name().strip_prefix("operator").is_some_and(|sign| is_among(ASSIGNMENTS, sign));
    let Some(function) = call.function() else {
        return match is_object {
            true => assigns || is_among(MUTATORS, call.name()) || is_rearranged(call),
            false if call.name() == "operator>>" => call.arguments().last() == Some(operand),
            false => call.name() == "swap" && position.is_some(),
        };
    };
    if is_object && assigns && function.node.has_default_body() {
        return true;
    }
    let definition = function.node.definition().and_then(Function::of).filter(|_| calls > 0);
    definition.is_some_and(|definition| {
        let is_changed = |place: Node<'_>| is_changed_within(place, calls - 1);
        if let Some(lambda) = Lambda::of_call_operator(definition).filter(|_| is_object) {
            return changes_state(lambda, is_changed);
        }
        if is_object {
            let uses_of_this = definition.node.evaluated().filter(|node| node.is(Kind::CXXThisExpr));
            return uses_of_this.take(MOST_USES).any(is_changed);
        }
        let parameter = position.and_then(|position| definition.parameters().nth(position));
        let reference = parameter.filter(|parameter| parameter.has_reference_type());
        reference.is_some_and(|reference| reference.uses().take(MOST_USES).any(is_changed))
    })
}
