//! `long long area = width * height;` becomes `long long area = static_cast<long long>(width * height);`.

mod arithmetic;
mod constants;
mod notable;
mod objects;

use crate::base::span::Span;
use crate::facts::{CastKind, Kind, Node};
use crate::rulekit::{Action, Code, Context, Plan, Rewrite, Rule, code};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "The implicit conversions that can matter, and the copies made by passing and returning",
    explanation: "Operands narrower than `int` are promoted, mixed operands are brought to a common type, and a \
        value is converted to the type that receives it only after it has been computed. Constructors and conversion \
        functions that are not `explicit` are called unasked. A class passed, returned, thrown or caught by value is \
        copied or moved, and sliced if it is taken as its base. A compound assignment converts twice: to compute, and to \
        store. Comments point out what no cast can show, such as unsigned wrap-around, a comparison that the types \
        already settle, and pointers that are compared in place of their strings.",
    limits: "Conversions that cannot change a value are left out: reading a variable, array decay, added `const`, \
        small literals, and tests of a pointer or number. Templates are shown only in the instantiations that the \
        `template` rule writes out. A value is stated only where it follows from literals, constants and local \
        variables, and it assumes the machine that builds the book: elsewhere `long` may have another size, and \
        plain `char` another sign.",
    since: None,
    clause: "conv",
    example: "int width = 4000, height = 3000;\nlong long area = width * height;\nstd::string unit = \"mm\";\n",
    action: Action {
        keeps_calls: true,
        remarks: Some(notable::remarks),
        in_brief: Some(notable::in_brief),
        ..Action::rewrite(plan)
    },
};

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    for (node, span) in cx.expressions().filter(|&(node, span)| is_written(cx, node, span)) {
        let is_retry = !plan.objections(span).is_empty();
        let found = match node.cast_kind() {
            _ if node.is(Kind::CXXConstructExpr) => objects::construction(cx, node, span, is_retry),
            _ if !node.is_implicit_conversion() => None,
            Some(
                CastKind::IntegralCast
                | CastKind::IntegralToFloating
                | CastKind::FloatingToIntegral
                | CastKind::FloatingCast,
            ) => arithmetic::operand(cx, node, span),
            Some(CastKind::IntegralToBoolean | CastKind::FloatingToBoolean | CastKind::PointerToBoolean) => {
                truth(cx, node, span)
            }

            Some(CastKind::UserDefinedConversion) => objects::function(cx, node, span, is_retry),
            Some(CastKind::DerivedToBase) => objects::to_base(cx, node, span),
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
    for (node, span) in
        cx.expressions().filter(|&(node, span)| node.is(Kind::CompoundAssignOperator) && cx.is_authors(span))
    {
        arithmetic::compound(cx, plan, node, span);
    }
    constants::plan(cx, plan);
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
    let is_constant = node.ancestors().take(3).any(|outer| {
        matches!(
            outer.kind(),
            Kind::ConstantExpr | Kind::StaticAssertDecl | Kind::EnumConstantDecl | Kind::TemplateArgument
        )
    });
    (node.is(Kind::ImplicitCastExpr) || node.is(Kind::CXXConstructExpr))
        && (!is_constant || node.casts(CastKind::UserDefinedConversion))
        && (cx.syntax.opening_bracket(span) != Some("{") || objects::is_braced_copy(node))
        && cx.is_authors(span)
        && cx.facts.declared_at(span.start).all(Node::is_function)
}

fn cast(cx: &Context<'_>, ty: &Type, span: Span) -> Code {
    let run = cx.syntax.run(span);
    let has_parentheses = cx.unparenthesized(run) != run;
    code![format!("static_cast<{ty}>"), code![span].parenthesized_if(!has_parentheses)]
}

/// A test of a pointer or number is plain to see. Its use as a `bool` value is not.
fn truth(cx: &Context<'_>, node: Node<'_>, span: Span) -> Shown {
    let user = node.user()?.0;
    let is_value = user.is_call()
        || user.is_construction()
        || matches!(user.kind(), Kind::VarDecl | Kind::ReturnStmt)
        || matches!(user.kind(), Kind::InitListExpr | Kind::CXXCtorInitializer | Kind::FieldDecl)
        || user.operator() == "=";
    let note = format!("{} becomes a `bool`, which tells only whether it is zero or null.", cx.quote_original(span));
    is_value.then(|| (cast(cx, &Type::named("bool"), span), note))
}
