mod arithmetic;

use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::CastKind;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::{Action, Code, Context, Plan, Rewrite, Rule, code};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "The implicit conversions that can matter, and the copies made by passing and returning",
    explanation: "Operands narrower than `int` are promoted, mixed operands are brought to a common type, and a \
        value is converted to the type that receives it only after it has been computed. Constructors and conversion \
        functions that are not `explicit` are called unasked. A class passed or returned by value is copied or moved.",
    limits: "Conversions that cannot change a value are left out: reading a variable, array decay, added `const`, \
        small literals, and tests of a pointer or number. Templates are shown only in the instantiations that the \
        `template` rule writes out.",
    since: None,
    clause: "conv",
    example: "int width = 4000, height = 3000;\nlong long area = width * height;\nstd::string unit = \"mm\";\n",
    action: Action { keeps_calls: true, ..Action::rewrite(plan) },
};

const MOVED_UNASKED: &str = "A local variable that is returned or thrown counts as an rvalue.";

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    for (node, span) in cx.expressions().filter(|&(node, span)| is_written(cx, node, span)) {
        let is_retry = !plan.objections(span).is_empty();
        let found = match node.cast_kind() {
            _ if node.is(Kind::CXXConstructExpr) => construction(cx, node, span, is_retry),
            _ if !node.is(Kind::ImplicitCastExpr) || node.is_part_of_explicit_cast() => None,
            Some(
                CastKind::IntegralCast
                | CastKind::IntegralToFloating
                | CastKind::FloatingToIntegral
                | CastKind::FloatingCast,
            ) => arithmetic::operand(cx, node, span),
            Some(CastKind::IntegralToBoolean | CastKind::FloatingToBoolean | CastKind::PointerToBoolean) => {
                truth(cx, node, span)
            }

            Some(CastKind::UserDefinedConversion) => function(cx, node, span, is_retry),
            Some(CastKind::DerivedToBase) => to_base(cx, node, span),
            _ => None,
        };
        let Some((code, note)) = found else { continue };
        let mut written = Rewrite::of(span, code, &note);
        if node.is(Kind::CXXConstructExpr) || node.casts(CastKind::UserDefinedConversion) {
            written.cite("dcl.init");
        }
        // Given the exact type, a comparison of string views would choose another of its overloads.
        let is_undeduced = node.type_text().contains("type_identity") && operator_of(node).is_some();
        let is_refused = is_undeduced || is_retry && plan.refusal(&written).is_some();
        plan.add(if is_refused { as_comment(cx, node, span, &note) } else { written });
    }
    for (node, span) in cx.expressions().filter(|(node, _)| node.is(Kind::CompoundAssignOperator)) {
        arithmetic::compound(cx, plan, node, span);
    }
}

/// For a conversion that the compiler may make and the author may not, such as one to a private class.
fn as_comment(cx: &Context<'_>, node: Node<'_>, span: Span, note: &str) -> Rewrite {
    let target = cx.spell(node, span.start).map(|ty| format!(" to {}", ty.unqualified())).unwrap_or_default();
    let note = format!("{note} Written here it would not mean the same, hence the comment.");
    Rewrite::of(span, commented(node, span, &format!("converted{target}")), note)
}

/// The comment on a right operand goes before it, so that it stays within the call that the operator may become.
fn commented(node: Node<'_>, span: Span, text: &str) -> Code {
    match operator_of(node).and_then(Node::start).is_some_and(|start| start < span.start) {
        true => code![format!("/* {text} */ "), span],
        false => code![span, format!(" /* {text} */")],
    }
}

/// The overloaded operator that an expression is an operand of.
fn operator_of(node: Node<'_>) -> Option<Node<'_>> {
    let is_bracket = |callee: Node<'_>| matches!(callee.target_name(), "operator()" | "operator[]");
    Some(node.user()?.0).filter(|user| user.is(Kind::CXXOperatorCallExpr) && !user.callee().is_some_and(is_bracket))
}

/// The code in place of an expression, and the note.
type Shown = Option<(Code, String)>;

/// Whether the text is an expression of its own, and not a name being declared or a list that the compiler reads as one.
fn is_written(cx: &Context<'_>, node: Node<'_>, span: Span) -> bool {
    let first = cx.syntax.token_at(span.start);
    let is_constant = node.ancestors().take(3).any(|outer| {
        matches!(
            outer.kind(),
            Kind::ConstantExpr | Kind::StaticAssertDecl | Kind::EnumConstantDecl | Kind::TemplateArgument
        )
    });
    (node.is(Kind::ImplicitCastExpr) || node.is(Kind::CXXConstructExpr))
        && !is_constant
        && cx.syntax.word(first) != "{"
        && cx.facts.declared_at(span.start).all(Node::is_function)
}

fn cast(cx: &Context<'_>, ty: &Type, span: Span) -> Code {
    let run = cx.syntax.run(span);
    let has_parentheses = cx.syntax.word(run.start) == "("
        && cx.syntax.skip(run.start) == run.end
        && cx.syntax.word(run.start + 1) != "{";
    code![format!("static_cast<{ty}>"), code![span].parenthesized_if(!has_parentheses)]
}

/// `T(x)`, unless that could be read as a declaration or be split by a macro.
fn construct(cx: &Context<'_>, node: Node<'_>, ty: &Type, value: Code, is_retry: bool) -> Code {
    let declares = node
        .user()
        .and_then(|(user, _)| user.user().filter(|_| user.is(Kind::CXXConstructExpr)))
        .is_some_and(|(owner, _)| owner.is(Kind::VarDecl));
    let first = cx.syntax.token_at(node.start().unwrap_or(0));
    let is_ambiguous = is_retry
        || declares
            && cx.syntax.opener(first).is_some_and(|open| cx.syntax.word(open) == "(")
            && cx.syntax.is_word(first);
    let made = if is_ambiguous {
        code![format!("static_cast<{ty}>("), value, ")"]
    } else {
        code![format!("{ty}("), value, ")"]
    };
    made.parenthesized_if(ty.to_string().contains(',') && cx.is_macro_argument(first))
}

/// A test of a pointer or number is plain to see. Its use as a `bool` value is not.
fn truth(cx: &Context<'_>, node: Node<'_>, span: Span) -> Shown {
    let user = node.user()?.0;
    let is_value = user.is_call()
        || user.is_construction()
        || matches!(user.kind(), Kind::VarDecl | Kind::ReturnStmt)
        || user.operator() == "=";
    let note = format!("{} becomes a `bool`, which tells only whether it is zero or null.", cx.syntax.quote(span));
    is_value.then(|| (cast(cx, &Type::named("bool"), span), note))
}

/// A call of a constructor that has no token of its own.
fn construction(cx: &Context<'_>, node: Node<'_>, span: Span, is_retry: bool) -> Shown {
    let (source, user) = (node.arguments().next()?, node.user()?.0);
    if source.spelled_span() != Some(span) || user.cast_kind().is_some() || node.is_list_initialization() {
        return None;
    }
    let class = |node: Node<'_>| node.ty().map(|ty| cx.speller(span.start).tidy(ty).unqualified());
    let is_same_class = class(source)? == class(node)? || node.is_elidable();
    if is_same_class { copy(cx, node, span, is_retry) } else { converting(cx, node, span, is_retry) }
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
    let (quoted, kind) = (cx.syntax.quote(span), if is_temporary { "temporary " } else { "" });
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

fn function(cx: &Context<'_>, node: Node<'_>, span: Span, is_retry: bool) -> Shown {
    let call = node.unwrapped();
    let callee = call.callee().filter(|callee| callee.is(Kind::MemberExpr))?;
    let object = callee.child(0)?.unwrapped();
    let value = cx.spell(call, span.start)?;
    let ty = match call.category()? {
        Category::Prvalue => value,
        category => value.reference(category == Category::Xvalue),
    };
    let note = format!("{} is turned into `{ty}` by a conversion function of its class.", cx.syntax.quote(span));
    // The class may have another conversion function for rvalues.
    if callee.child(0).is_some_and(is_moved_unasked) {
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

fn to_base(cx: &Context<'_>, node: Node<'_>, span: Span) -> Shown {
    let (base, user) = (cx.spell(node, span.start)?, node.user()?.0);
    let class = base.pointee().unwrap_or(&base).clone().unqualified();
    let is_object = user.is(Kind::MemberExpr)
        || user.is(Kind::CXXOperatorCallExpr)
            && user.callee().is_some_and(|callee| callee.target_kind() == Kind::CXXMethodDecl)
            && user.child(1).is_some_and(|object| object.holds(node));
    if class.is_from_library() || is_object {
        return None;
    }
    let is_sliced = user.is_construction() && user.ty().is_some_and(|made| made.name() == class.name());
    let quoted = cx.syntax.quote(span);
    let note = if is_sliced {
        format!("Only the `{class}` part of {quoted} is copied: the object is sliced.")
    } else {
        format!("{quoted} is taken as its base class `{class}`.")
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
    if source.bare().category() == Some(Category::Prvalue) || !(is_returned || user.is_call() || user.is_construction())
    {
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
    let (quoted, verb) = (cx.syntax.quote(span), if *is_move { "moved" } else { "copied" });
    if is_returned && (node.is_elidable() || source.bare().target().is_some_and(Node::is_returned_in_place)) {
        let note = format!("{quoted} may be built right in the place of the result. If not, it is {verb} there.");
        return Some((code![span, format!(" /* {verb}, unless built in place */")], note));
    }
    let is_reference = source.bare().target().and_then(Node::ty).is_some_and(|declared| declared.is_reference());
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
    let value = if is_moved_unasked(source) && *is_move { code!["std::move(", span, ")"] } else { code![span] };
    Some((construct(cx, node, &ty, value, is_retry), note))
}

/// Whether a variable is given to a constructor as an rvalue although nobody wrote `std::move`, [class.copy.elision].
fn is_moved_unasked(argument: Node<'_>) -> bool {
    let is_converted =
        |node: Node<'_>| !matches!(node.cast_kind(), None | Some(CastKind::NoOp | CastKind::DerivedToBase));
    let mut steps = std::iter::successors(Some(argument), |node| node.child(0));
    argument.category() == Some(Category::Xvalue)
        && argument.bare().is(Kind::DeclRefExpr)
        && !steps.any(|node| node.is(Kind::MaterializeTemporaryExpr) || is_converted(node))
}
