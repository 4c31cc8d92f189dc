//! Conversions of classes: constructors and conversion functions called unasked, bases, and copies.

use super::{Shown, cast, commented};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{CastKind, Category, Construction, Kind, Node, Slicing, Transfer};
use crate::rulekit::{Code, Context, code};
use crate::types::Type;

const MOVED_UNASKED: &str = "A local variable that is returned or thrown counts as an rvalue.";

/// `T(x)`, unless that could be read as a declaration or be split by a macro.
fn construct(cx: &Context<'_>, node: Node<'_>, ty: &Type, value: Code, is_retry: bool) -> Code {
    let declares = node
        .user()
        .and_then(|(user, _)| user.user().filter(|_| user.is(Kind::CXXConstructExpr)))
        .is_some_and(|(owner, _)| owner.is(Kind::VarDecl));
    let start = Span::empty(node.start().unwrap_or(0));
    let is_ambiguous = is_retry || declares && cx.syntax.could_declare_parameter(start);
    let made = if is_ambiguous {
        code![format!("static_cast<{ty}>("), value, ")"]
    } else {
        code![format!("{ty}("), value, ")"]
    };
    made.parenthesized_if(ty.to_string().contains(',') && cx.is_macro_argument(cx.syntax.token_at(start.start)))
}

/// A call of a constructor that has no token of its own.
pub fn construction(cx: &Context<'_>, node: Node<'_>, span: Span, is_retry: bool) -> Shown {
    let (source, user) = (node.arguments().next()?, node.user()?.0);
    if is_braced_copy(node) {
        let (quoted, participle) = (cx.quote_original(source.spelled_span()?), participle(node)?);
        let note =
            format!("In braces {quoted} is only a constructor's argument, so it is {participle} into the result.");
        return Some((code![span, format!(" /* {participle} */")], note));
    }
    if source.spelled_span() != Some(span) || user.cast_kind().is_some() || node.is_list_initialization() {
        return None;
    }
    let class = |node: Node<'_>| node.ty().map(|ty| cx.speller(span.start).tidy(ty).unqualified());
    let is_same_class = class(source)? == class(node)? || node.is_elidable();
    if is_same_class { copy(cx, node, span, is_retry) } else { converting(cx, node, span, is_retry) }
}

/// `return {local};`, which neither builds the variable in place nor moves it unasked.
pub fn is_braced_copy(node: Node<'_>) -> bool {
    let is_returned = node.user().is_some_and(|(user, _)| user.is(Kind::ReturnStmt));
    let is_from_object =
        node.arguments().next().is_some_and(|source| source.bare().category() != Some(Category::Prvalue));
    is_returned && node.is_list_initialization() && is_from_object && participle(node).is_some()
}

fn participle(construction: Node<'_>) -> Option<&'static str> {
    Some(if Construction::of(construction)?.transfer()? == Transfer::Move { "moved" } else { "copied" })
}

fn converting(cx: &Context<'_>, node: Node<'_>, span: Span, is_retry: bool) -> Shown {
    let ty = cx.spell(node, span.start)?.unqualified();
    let argument = node.arguments().next()?;
    let from = argument.unwrapped();
    // The `0` that a three-way comparison is compared with, and an iterator made constant, teach nothing.
    if ty.name().contains("iterator") && from.type_text().contains("iterator") || !matches!(ty, Type::Named { .. }) {
        return None;
    }
    let is_temporary = node
        .ancestors()
        .take(3)
        .any(|outer| outer.is(Kind::MaterializeTemporaryExpr) && !outer.parent().is_some_and(Node::is_elidable));
    let (quoted, kind) = (cx.quote_original(span), if is_temporary { "temporary " } else { "" });
    let note = format!("A converting constructor makes the {kind}`{ty}` from {quoted}.");
    if is_moved_unasked(argument) {
        let note = format!("{note} {MOVED_UNASKED}");
        return Some((construct(cx, node, &ty, code!["std::move(", span, ")"], is_retry), note));
    }
    // A written call also considers the explicit constructors, which an exact argument rules out.
    let exact =
        cx.spell(argument, span.start).filter(|exact| is_retry && exact.is_scalar() && argument.ty() != from.ty());
    let value = exact.as_ref().map_or(code![span], |exact| cast(cx, exact, span));
    Some((construct(cx, node, &ty, value, is_retry && exact.is_none()), note))
}

pub fn function(cx: &Context<'_>, node: Node<'_>, span: Span, is_retry: bool) -> Shown {
    let call = node.unwrapped();
    let callee = call.callee().filter(|callee| callee.is(Kind::MemberExpr))?;
    let object = callee.operand()?.unwrapped();
    let value = cx.spell(call, span.start)?;
    let ty = match call.category()? {
        Category::Prvalue => value,
        category => value.reference(category == Category::Xvalue),
    };
    let note = format!("{} is turned into `{ty}` by a conversion function of its class.", cx.quote_original(span));
    // The class may have another conversion function for rvalues.
    if callee.operand().is_some_and(is_moved_unasked) {
        let moved = code!["std::move(", span, ")"];
        let called = match is_retry || !ty.is_prefix() {
            true => code![format!("static_cast<{ty}>("), moved, ")"],
            false => code![moved, format!(".operator {ty}()")],
        };
        return Some((called, format!("{note} {MOVED_UNASKED}")));
    }
    if is_retry || !ty.is_prefix() {
        return Some((cast(cx, &ty, span), note));
    }
    let is_postfix =
        matches!(
            object.kind(),
            Kind::DeclRefExpr
                | Kind::MemberExpr
                | Kind::ParenExpr
                | Kind::CallExpr
                | Kind::CXXMemberCallExpr
                | Kind::CXXTemporaryObjectExpr
                | Kind::CXXFunctionalCastExpr
                | Kind::ArraySubscriptExpr
        ) || object.callee().is_some_and(|operator| matches!(operator.target_name(), "operator[]" | "operator()"));
    let called = code![code![span].parenthesized_if(!is_postfix), format!(".operator {ty}()")];
    Some((
        called.parenthesized_if(ty.to_string().contains(',') && cx.is_macro_argument(cx.syntax.token_at(span.start))),
        note,
    ))
}

pub fn to_base(cx: &Context<'_>, node: Node<'_>, span: Span) -> Shown {
    let (base, user) = (cx.spell(node, span.start)?, node.user()?.0);
    let class = base.pointee().unwrap_or(&base).clone().unqualified();
    let is_object = user.is(Kind::MemberExpr)
        || user.is(Kind::CXXOperatorCallExpr)
            && user.callee().is_some_and(|callee| callee.target_kind() == Kind::CXXMethodDecl)
            && user.arguments().next().is_some_and(|object| object.holds(node));
    if class.is_from_library() || is_object {
        return None;
    }
    let quoted = cx.quote_original(span);
    let note = match Slicing::of(node) {
        Some(slicing) => {
            format!("Only the `{class}` part of {quoted} is {}: the object is sliced.", slicing.participle())
        }
        None => format!("{quoted} is taken as its base class `{class}`."),
    };
    let ty = match node.category()? {
        _ if base.pointee().is_some() => base,
        category => base.reference(category != Category::Lvalue),
    };
    Some((cast(cx, &ty, span), note))
}

/// The copy or move that initializes a parameter or a result.
fn copy(cx: &Context<'_>, node: Node<'_>, span: Span, is_retry: bool) -> Shown {
    let (user, source) = (node.user()?.0, node.arguments().next()?);
    let is_returned = user.is(Kind::ReturnStmt);
    let Type::Function { parameters, .. } = Type::parse(node.signature())? else { return None };
    let [Type::Reference { rvalue: is_move, .. }] = &parameters[..] else { return None };
    let is_thrown = user.is(Kind::CXXThrowExpr);
    let is_passed = user.is_call() || user.is_construction();
    if source.bare().category() == Some(Category::Prvalue) || !(is_returned || is_thrown || is_passed) {
        return None;
    }
    let ty = cx.spell(node, span.start)?.unqualified();
    // These, and tags such as `std::nullopt`, are made to be passed by value.
    if ["iterator", "_view", "span", "initializer_list", "__lambda", "_ordering"]
        .iter()
        .any(|light| ty.name().contains(light))
        || ty.name().ends_with("_t") && cx.syntax.declarations_of(ty.name()).is_empty()
    {
        return None;
    }
    let (quoted, verb) = (cx.quote_original(span), if *is_move { "moved" } else { "copied" });
    if is_thrown {
        let reason = if is_moved_unasked(source) { format!(" {MOVED_UNASKED}") } else { String::new() };
        return Some((
            code![span, format!(" /* {verb} */")],
            format!("{quoted} is {verb} into the exception object.{reason}"),
        ));
    }
    if is_returned && (node.is_elidable() || source.bare().target().is_some_and(Node::is_returned_in_place)) {
        let note = format!("{quoted} may be built right in the place of the result. If not, it is {verb} there.");
        return Some((code![span, format!(" /* {verb}, unless built in place */")], note));
    }
    let is_reference = source.bare().target().is_some_and(Node::has_reference_type);
    if is_reference && is_moved_unasked(source) && cx.standard < Standard::Cxx20 {
        let note =
            format!("Only since C++20 is a returned rvalue reference such as {quoted} moved. Clang always moves it.");
        return Some((code![span, " /* copied before C++20, but Clang moves */"], note));
    }
    let note = format!("{quoted} is {verb} into the {}.", if is_returned { "result" } else { "parameter" });
    // Before C++17 a written temporary would be one more object.
    if cx.standard < Standard::Cxx17 {
        return Some((commented(node, span, verb), note));
    }
    // The cast to a base of the example's already makes it an rvalue.
    let is_cast = source.casts(CastKind::DerivedToBase) && !ty.is_from_library();
    let value =
        if is_moved_unasked(source) && *is_move && !is_cast { code!["std::move(", span, ")"] } else { code![span] };
    Some((construct(cx, node, &ty, value, is_retry), note))
}

/// Whether a variable is given to a constructor as an rvalue although nobody wrote `std::move`, [class.copy.elision].
fn is_moved_unasked(argument: Node<'_>) -> bool {
    let is_converted =
        |node: Node<'_>| !matches!(node.cast_kind(), None | Some(CastKind::NoOp | CastKind::DerivedToBase));
    let mut steps = std::iter::successors(Some(argument), |node| node.operand());
    argument.category() == Some(Category::Xvalue)
        && argument.bare().is(Kind::DeclRefExpr)
        && !steps.any(|node| node.is(Kind::MaterializeTemporaryExpr) || is_converted(node))
}
