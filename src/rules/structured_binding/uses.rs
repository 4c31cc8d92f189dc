//! The few uses that can tell a binding from the reference that stands for it.

use super::Binding;
use super::parts::Part;
use crate::base::span::Span;
use crate::facts::{CastKind, Kind, Node};
use crate::rulekit::{Context, Rewrite, code};
use crate::syntax::{Run, TokenId};
use crate::types::Type;

pub fn adjust(
    cx: &Context<'_>,
    found: &Binding<'_>,
    part: &Part,
    declared: TokenId,
    rewrite: &mut Rewrite,
) -> Result<(), String> {
    let syntax = cx.syntax;
    let name = syntax.identifier(declared);
    let Some(declaration) = syntax.lookup(declared) else { return Ok(()) };
    for at in syntax.uses_of(declaration, Run::new(declared, syntax.token_at(declaration.scope.end))) {
        let span = syntax.token_span(at);
        let is_captured = syntax.lambdas_around(at).next().is_some_and(|lambda| lambda.body.start > declared);
        let node = cx.facts.at(Kind::DeclRefExpr, span.start).find(|node| !node.in_instance());
        if let Some(whole) = syntax.decltype_of(at).filter(|_| !part.is_bit_field || part.declared.is_some()) {
            keep_decltype(cx, part, name, whole, rewrite);
        } else if part.is_bit_field {
            if is_captured || cx.is_stringized(span) {
                return Err(format!(
                    "`{name}` names a bit-field, to which no reference can bind, and a lambda or macro uses it."
                ));
            }
            rewrite.replace(span, &part.value);
        } else {
            if syntax.stands_alone_as_value(at) && !part.is_reference {
                keep_deduction(cx, node, rewrite)?;
            }
            if syntax.is_returned_or_thrown(at) && !is_captured && !found.compiled.is_empty() {
                keep_lvalue(part, name, span, node, rewrite);
            }
        }
    }
    Ok(())
}

/// `decltype` of a binding is the type of its part, and not of the reference that stands in, [dcl.type.decltype].
fn keep_decltype(cx: &Context<'_>, part: &Part, name: &str, whole: Run, rewrite: &mut Rewrite) {
    let span = cx.syntax.span(whole);
    if part.is_reference && part.declared.as_ref().is_none_or(|declared| *declared == part.ty) {
        return;
    }
    let Some(declared) = &part.declared else {
        rewrite.replace(span, cx.transformed("remove_reference", span));
        return rewrite
            .note(format!("`decltype({name})` is not a reference for a binding, so the stand-in's `&` is removed."));
    };
    let is_one_word = declared.to_string().chars().all(char::is_alphanumeric);
    let code = match declared {
        _ if is_one_word || cx.syntax.is_whole_type(whole) => code![declared.to_string()],
        _ if part.is_bit_field => cx.transformed("remove_reference", declared.to_string()),
        Type::Reference { .. } => cx.transformed("add_rvalue_reference", cx.transformed("remove_reference", span)),
        _ => cx.transformed("remove_reference", span),
    };
    rewrite.replace(span, code);
    rewrite.note_at(span, format!("`decltype({name})` is `{declared}`, the type of the part that the binding names."));
    rewrite.cite("dcl.type.decltype");
}

/// Compilers move from a named rvalue reference that is returned or thrown, under every standard, [class.copy.elision].
fn keep_lvalue(part: &Part, name: &str, span: Span, node: Option<Node<'_>>, rewrite: &mut Rewrite) {
    let Type::Reference { to, rvalue: true } = &part.ty else { return };
    let Some(node) = node else { return };
    let user = node.ancestors().find(|outer| !outer.is(Kind::ParenExpr));
    let is_only_read = user.is_some_and(|user| user.casts(CastKind::LValueToRValue));
    if is_only_read || node.in_pattern() && to.is_scalar() {
        return;
    }
    let ty = if to.name() == "auto" { format!("decltype(({name}))") } else { to.clone().reference(false).to_string() };
    rewrite.replace(span, code![format!("static_cast<{ty}>("), span, ")"]);
    rewrite.note(format!(
        "A binding is copied when it is returned, where a named rvalue reference would be moved, so `{name}` is cast."
    ));
}

/// `decltype(auto)` deduces no reference from a binding, so it becomes `auto` where it is given one.
fn keep_deduction(cx: &Context<'_>, name: Option<Node<'_>>, rewrite: &mut Rewrite) -> Result<(), String> {
    let syntax = cx.syntax;
    let user = name.and_then(|name| {
        name.ancestors()
            .find(|outer| !outer.is_wrapper() && !outer.is(Kind::CXXConstructExpr) && !outer.is(Kind::InitListExpr))
    });
    let declaration =
        user.and_then(
            |user| if user.is(Kind::ReturnStmt) { user.function() } else { user.is(Kind::VarDecl).then_some(user) },
        );
    let Some((start, name)) = declaration.and_then(Node::start).zip(name) else { return Ok(()) };
    let end = declaration.and_then(Node::body).and_then(Node::start).or(name.start()).unwrap_or(start);
    let Some(placeholder) = syntax.decltype_auto_in(syntax.run(Span::new(start, end))) else { return Ok(()) };
    if name.in_pattern() {
        return Err("`decltype(auto)` deduces another type from a binding than from a reference.".to_owned());
    }
    let is_const = name.has_const_type();
    rewrite.replace(syntax.span(placeholder), if is_const { "const auto" } else { "auto" });
    rewrite.note(format!(
        "`decltype(auto)` deduces no reference from the binding `{}`, which `auto` keeps so.",
        name.target_name()
    ));
    Ok(())
}
