//! Views, pointers and references that outlive the temporary they were taken from.

use super::temporaries::{Role, Temporary};
use crate::base::span::Span;
use crate::facts::{Category, Kind, Node};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Risk {
    /// It passes through a function that may or may not return a part of its argument.
    Possible,
    Certain,
}

/// Whether something of type `holder`, given `value`, refers into one of the temporaries of that value.
pub fn risk(holder: &Type, value: Node<'_>, temporaries: &[Temporary<'_>]) -> Option<Risk> {
    let is_reference =
        holder.is_reference() && value.bare().is_call() && value.bare().category() != Some(Category::Prvalue);
    let is_view = only_views(holder);
    if !is_view && !is_reference && holder.pointee().is_none() {
        return None;
    }
    let of = |temporary: &Temporary<'_>| {
        let ty = temporary.value.ty()?.unqualified();
        if owns_text(&ty) && !is_reference && path(temporary.value, value).all(|outer| forwards(outer, holder)) {
            return Some(if temporary.is_conditional { Risk::Possible } else { Risk::Certain });
        }
        // An argument of another type, such as the key of a lookup, is rarely what the result refers to.
        let (user, operand) = path(temporary.value, value)
            .zip(std::iter::once(temporary.value).chain(temporary.value.ancestors()))
            .find(|(outer, _)| !outer.is_wrapper() && !outer.is(Kind::ParenExpr))?;
        let is_object =
            user.is(Kind::MemberExpr) || user.is(Kind::CXXOperatorCallExpr) && user.arguments().next() == Some(operand);
        let is_result = is_reference && value.ty().is_some_and(|result| result.unqualified().name() == ty.name());
        // What has become a number refers to nothing.
        let carries = |outer: Node<'_>| {
            let is_number =
                outer.category() == Some(Category::Prvalue) && outer.ty().is_some_and(|ty| ty.is_fundamental());
            !outer.is(Kind::CXXNewExpr) && !is_number
        };
        ((is_view || is_object || is_result) && path(temporary.value, value).all(carries)).then_some(Risk::Possible)
    };
    let dying = temporaries.iter().filter(|temporary| temporary.role == Role::Plain && value.holds(temporary.value));
    dying.filter_map(of).max()
}

/// Whether a function's result is a view of one of its own strings.
pub fn risk_of_local(result: &Type, value: Node<'_>) -> Option<Risk> {
    let is_dying = |variable: Node<'_>| {
        variable.is_automatic()
            && !variable.is(Kind::BindingDecl)
            && variable.function() == value.function()
            && variable.ty().is_some_and(|ty| owns_text(&ty))
    };
    let mut names = value.evaluated().filter(|name| name.is(Kind::DeclRefExpr) && name.target().is_some_and(is_dying));
    let is_light = only_views(result) || result.pointee().is_some();
    (is_light && names.any(|name| path(name, value).all(|outer| forwards(outer, result)))).then_some(Risk::Certain)
}

/// If a call puts a view of a temporary in one of the library's containers: that container, and what it gets.
pub fn stored(call: Node<'_>, temporaries: &[Temporary<'_>]) -> Option<(Span, &'static str)> {
    let (callee, mut arguments) = (call.callee()?, call.arguments());
    let container = if call.is(Kind::CXXOperatorCallExpr) { arguments.next()? } else { callee.operand()? };
    let ty = container.ty()?;
    let what = match (callee.target_name(), ty.name()) {
        ("operator[]" | "try_emplace" | "emplace", "map" | "unordered_map")
        | ("insert" | "emplace", "set" | "unordered_set") => "any key that this adds to",
        ("push_back" | "emplace_back" | "push_front", "vector" | "deque" | "list") => "the new element of",
        _ => return None,
    };
    let element = ty.arguments().first().filter(|element| only_views(element))?;
    (risk(element, arguments.next()?, temporaries)? == Risk::Certain).then_some((container.unwrapped().span()?, what))
}

/// The expressions around `inner`, out to `whole`.
fn path<'a>(inner: Node<'a>, whole: Node<'a>) -> impl Iterator<Item = Node<'a>> {
    inner.ancestors().take_while(move |&outer| whole.holds(outer))
}

fn is_view(ty: &Type) -> bool {
    matches!(ty.name(), "string_view" | "basic_string_view" | "span")
}

fn is_bundle(ty: &Type) -> bool {
    matches!(ty.name(), "pair" | "tuple" | "optional" | "array" | "vector")
}

fn only_views(ty: &Type) -> bool {
    let is_inert = |part: &Type| part.is_fundamental() || matches!(part, Type::Value(_)) || part.name() == "allocator";
    let parts = || ty.arguments().iter().filter(|part| !is_inert(part));
    is_view(ty) || is_bundle(ty) && parts().next().is_some() && parts().all(only_views)
}

fn owns_text(ty: &Type) -> bool {
    matches!(ty.name(), "string" | "basic_string")
        || matches!(ty.name(), "pair" | "tuple") && ty.arguments().iter().any(owns_text)
}

/// Whether an expression only hands on the address of the characters in its operand.
fn forwards(node: Node<'_>, holder: &Type) -> bool {
    let exposes = |name: &str| {
        name.starts_with("operator ") && name.contains("string_view")
            || matches!(name, "c_str" | "data") && !is_bundle(holder)
    };
    match node.kind() {
        Kind::MemberExpr => exposes(node.name()),
        Kind::CXXMemberCallExpr => node.callee().is_some_and(|callee| exposes(callee.name())),
        Kind::CallExpr => node.callee().is_some_and(|callee| {
            callee.target().is_none() && matches!(callee.target_name(), "move" | "make_pair" | "make_tuple")
        }),
        Kind::InitListExpr | Kind::CXXStdInitializerListExpr | Kind::ParenExpr => true,
        _ if node.is_construction() => node.ty().is_some_and(|ty| only_views(&ty)),
        _ => node.is_wrapper() || node.cast_kind().is_some(),
    }
}
