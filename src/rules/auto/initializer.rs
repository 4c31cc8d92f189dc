//! Names for a variable's type that its initializer suggests, and that the type alone no longer tells.

use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::types::Type;

/// Several containers can share one class of iterator, or use a plain pointer.
const ITERATORS: [&str; 4] = ["iterator", "const_iterator", "reverse_iterator", "const_reverse_iterator"];

/// How a person would write the type of a variable, best first.
pub fn spellings(cx: &Context<'_>, variable: Node<'_>, at: usize) -> Vec<Type> {
    let mut found = cx.spellings(variable, at);
    let Some((value, declared)) = variable.initializer().map(Node::bare).zip(variable.ty()) else { return found };
    let as_declared = |ty: Type| match &declared {
        Type::Reference { to, rvalue } => ty.with_cv(to.cv()).reference(*rvalue),
        _ => ty.with_cv(declared.cv()),
    };
    if let Some(ty) = iterator(cx, value, at).or_else(|| instant(cx, value)).or_else(|| size(value)).map(as_declared) {
        found.retain(|other| *other != ty);
        found.insert(0, ty);
    }
    if found.is_empty() {
        found.extend(address(cx, value, &declared, at).map(as_declared));
    }
    found
}

/// The member type that a function of a library container returns, named through that very container.
fn iterator(cx: &Context<'_>, value: Node<'_>, at: usize) -> Option<Type> {
    let member = value.written_type().filter(|ty| ITERATORS.contains(&ty.name()) && ty.arguments().is_empty())?;
    let callee = value.callee().filter(|callee| callee.is(Kind::MemberExpr) && callee.target().is_none())?;
    let object = cx.spell(callee.operand()?.unwrapped(), at)?;
    let container = if callee.is_arrow() { object.pointee()?.clone() } else { object };
    Type::parse(&format!("{}::{}", container.unqualified(), member.name()))
}

/// Which clock `high_resolution_clock` stands for differs between libraries.
fn instant(cx: &Context<'_>, value: Node<'_>) -> Option<Type> {
    let callee = value.callee().filter(|callee| callee.target_name() == "now" && callee.target().is_none())?;
    let is_alias = cx.syntax.has_word(cx.syntax.run(callee.span()?), "high_resolution_clock");
    is_alias.then(|| Type::named("std::chrono::high_resolution_clock::time_point"))
}

/// Clang prints the results of `sizeof` and of subtracting pointers as the platform's own integers.
fn size(value: Node<'_>) -> Option<Type> {
    let is_pointer = |side: Node<'_>| side.ty().is_some_and(|ty| ty.pointee().is_some());
    let subtracts_pointers = value.operator() == "-" && value.children().all(is_pointer);
    match () {
        () if value.is_size() => Some(Type::named("std::size_t")),
        () if subtracts_pointers => Some(Type::named("std::ptrdiff_t")),
        () => None,
    }
}

/// Under a pointer Clang leaves aliases such as `value_type`, which the operand of `&` has resolved.
fn address(cx: &Context<'_>, value: Node<'_>, declared: &Type, at: usize) -> Option<Type> {
    let operand = value.operand().filter(|_| value.is(Kind::UnaryOperator) && value.operator() == "&")?;
    Some(cx.spell(operand, at)?.qualified(declared.pointee()?.cv()).pointer())
}
