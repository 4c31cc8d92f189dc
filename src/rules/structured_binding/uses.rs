//! The few uses that can tell a binding from the reference that stands for it.

use super::Binding;
use super::parts::Part;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Rewrite, code};
use crate::syntax::Run;
use crate::types::Type;

pub fn adjust(
    cx: &Context<'_>,
    found: &Binding<'_>,
    part: &Part,
    declared: usize,
    rewrite: &mut Rewrite,
) -> Result<(), String> {
    let (syntax, name) = (cx.syntax, cx.syntax.word(declared));
    let Some(declaration) = syntax.lookup(declared) else { return Ok(()) };
    let scope = Run::new(declared + 1, syntax.token_at(declaration.scope.end));
    let is_use =
        |&at: &usize| syntax.is_free_name(at) && syntax.lookup(at).is_some_and(|other| other.name == declaration.name);
    for at in syntax.occurrences(name, scope).filter(is_use) {
        let span = syntax.token_span(at);
        if part.is_bit_field {
            if syntax.lambdas_around(at).next().is_some_and(|lambda| lambda.body.start > declared)
                || cx.is_stringized(span)
            {
                return Err(format!(
                    "`{name}` names a bit-field, to which no reference can bind, and a lambda or macro uses it."
                ));
            }
            rewrite.replace(span, &part.value);
        } else if let Some(whole) = syntax.decltype_of(at).filter(|_| !part.is_reference).map(|run| syntax.span(run)) {
            rewrite.replace(whole, cx.transformed("remove_reference", whole));
            rewrite.note(format!(
                "`decltype({name})` is not a reference for a binding, so the stand-in's `&` is removed."
            ));
        } else if matches!(syntax.before(at), "return" | "throw" | "co_return" | "=" | "{" | "(")
            && matches!(syntax.word(at + 1), ";" | "}" | ")")
        {
            let node = cx.facts.at(Kind::DeclRefExpr, span.start).find(|node| !node.in_instance());
            if !part.is_reference {
                keep_deduction(cx, node, rewrite)?;
            }
            let is_returned = syntax.is_word(at - 1) || syntax.before(at - 1) == "return";
            if let (Type::Reference { to, rvalue: true }, true) =
                (&part.ty, is_returned && cx.standard >= Standard::Cxx20 && !found.nodes.is_empty())
                && !to.is_scalar()
                && node.is_some_and(|node| node.in_pattern() || node.ancestors().take(2).any(Node::is_construction))
            {
                let ty = if to.name() == "auto" { format!("decltype(({name}))") } else { format!("{to}&") };
                rewrite.replace(span, code![format!("static_cast<{ty}>("), span, ")"]);
                rewrite.note(format!("A binding is copied when it is returned, where a named rvalue reference would be moved, so `{name}` is cast."));
            }
        }
    }
    Ok(())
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
    let head = syntax.run(Span::new(start, end));
    let Some(at) = head
        .iter()
        .find(|&at| syntax.word(at) == "decltype" && syntax.word(at + 2) == "auto" && syntax.word(at + 3) == ")")
    else {
        return Ok(());
    };
    if name.in_pattern() {
        return Err("`decltype(auto)` deduces another type from a binding than from a reference.".to_owned());
    }
    let is_const = name.ty().is_some_and(|ty| ty.cv().constant);
    rewrite.replace(syntax.span(Run::new(at, at + 4)), if is_const { "const auto" } else { "auto" });
    rewrite.note(format!(
        "`decltype(auto)` deduces no reference from the binding `{}`, which `auto` keeps so.",
        name.target_name()
    ));
    Ok(())
}
