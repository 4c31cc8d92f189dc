//! What a program does with a variable, which decides whether its exact type matters.

use crate::facts::{Call, CastKind, Kind, Node};
use crate::rulekit::Context;

/// Whether it is assigned, incremented, or has a member function of the example's called that is not `const`.
pub fn is_changed(variable: Node<'_>) -> bool {
    variable.uses().any(changes)
}

/// Whether a loop changes it after its declaration: a running total or maximum, which is meant to be a copy.
pub fn accumulates(variable: Node<'_>) -> bool {
    let is_loop = |outer: Node<'_>| {
        matches!(outer.kind(), Kind::ForStmt | Kind::CXXForRangeStmt | Kind::WhileStmt | Kind::DoStmt)
            && !outer.holds(variable)
    };
    variable.uses().any(|used| changes(used) && used.ancestors().any(is_loop))
}

/// Whether one mention of an object changes it, or a part of it.
pub fn changes(object: Node<'_>) -> bool {
    const LIBRARY_MODIFIERS: [&str; 12] = [
        "push_back",
        "emplace_back",
        "pop_back",
        "insert",
        "erase",
        "clear",
        "append",
        "resize",
        "operator=",
        "operator+=",
        "operator++",
        "operator--",
    ];
    let Some(user) = object.parent() else { return false };
    let is_first = user.operand() == Some(object);
    match user.kind() {
        Kind::ParenExpr => changes(user),
        Kind::ImplicitCastExpr => {
            user.casts(CastKind::ArrayToPointerDecay)
                && user.parent().is_some_and(|element| element.is(Kind::ArraySubscriptExpr) && changes(element))
        }
        Kind::UnaryOperator => matches!(user.operator(), "++" | "--"),
        Kind::BinaryOperator => is_first && user.operator() == "=",
        Kind::CompoundAssignOperator => is_first,
        Kind::MemberExpr => match user.target() {
            Some(member) if member.is(Kind::FieldDecl) => changes(user),
            Some(member) => member.is_function() && object.ty().is_some_and(|ty| !ty.cv().constant),
            None => LIBRARY_MODIFIERS.contains(&user.name()) || changes(user),
        },
        _ => Call::of(user).is_some_and(|call| {
            let is_bound = call.function().is_some() && object.ty().is_some_and(|ty| !ty.cv().constant);
            is_bound || call.object() == Some(object) && (LIBRARY_MODIFIERS.contains(&call.name()) || changes(user))
        }),
    }
}

/// Whether its type is asked for, measured, or selects among the example's functions.
pub fn is_inspected(cx: &Context<'_>, variable: Node<'_>) -> bool {
    let syntax = cx.syntax;
    let is_this_one = |at| syntax.lookup(at).map(|found| found.name.start) == variable.name_offset();
    let is_asked =
        syntax.occurrences(variable.name(), syntax.all()).any(|at| syntax.decltype_of(at).is_some() && is_this_one(at));
    let inspects = |user: Node<'_>| match Call::of(user) {
        Some(call) => call.function().is_some() && is_overloaded(cx, call),
        None => matches!(user.kind(), Kind::UnaryExprOrTypeTraitExpr | Kind::CXXTypeidExpr),
    };
    let user = |name| {
        let mut users = std::iter::successors(Node::user(name), |(user, _)| user.user()).map(|(user, _)| user);
        users.find(|user| !matches!(user.kind(), Kind::ParenExpr | Kind::MemberExpr))
    };
    is_asked || variable.uses().filter_map(user).any(inspects)
}

fn is_overloaded(cx: &Context<'_>, call: Call<'_>) -> bool {
    let declarations = cx.syntax.declarations_of(call.name()).iter();
    let functions =
        declarations.filter_map(|found| cx.facts.declared_at(found.name.start).find(|node| node.is_function()));
    functions.filter(|function| function.previous_declaration().is_none()).count() > 1
}
