//! Return types that are deduced, or given by `decltype` after the parameters.

use std::collections::BTreeMap;

use super::choose;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::{Context, Plan, Rewrite, code};
use crate::syntax::Run;
use crate::types::Type;

pub fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    // Every declaration of a function must agree, so they change together.
    let mut functions = BTreeMap::<(&str, &str, Option<String>), Vec<(Node<'_>, Run)>>::new();
    for function in cx
        .facts
        .written()
        .filter(|node| node.is_function() && !node.in_pattern() && !node.in_macro() && !node.is_invalid())
    {
        let is_specialization = function.children_of(Kind::TemplateArgument).next().is_some();
        if function.parent().is_some_and(Node::is_closure) {
            lambda(cx, plan, function);
        } else if let Some(written) = placeholder(cx, function).filter(|_| !is_specialization) {
            functions
                .entry((function.name(), function.type_text(), function.qualified_name()))
                .or_default()
                .push((function, written));
        }
    }
    for declarations in functions.into_values() {
        let Some(&(definition, written)) = declarations.iter().find(|(function, _)| function.body().is_some()) else {
            continue;
        };
        let (site, name) = (cx.syntax.span(written), definition.name());
        let is_trailing = cx.syntax.before(written.start) == "->";
        let Some(ty) =
            choose(plan, site, spellings(cx, definition, site.start)).filter(|ty| is_trailing || ty.is_prefix())
        else {
            plan.note(
                site,
                format!("The return type of `{name}` has no name that can be used before it, so it stays as written."),
            );
            continue;
        };
        let mut rewrite = Rewrite::at(site);
        declarations.iter().for_each(|&(_, written)| rewrite.replace(cx.syntax.span(written), ty.to_string()));
        rewrite.note(format!("`{name}` returns `{ty}`."));
        plan.add(rewrite);
    }
}

/// The tokens of a function's return type, if it is left to the compiler.
fn placeholder(cx: &Context<'_>, function: Node<'_>) -> Option<Run> {
    let syntax = cx.syntax;
    let name = syntax.token_at(function.name_offset()?);
    let end = function.body().and_then(Node::start).or(function.span().map(|span| span.end))?;
    let tail = syntax.run(Span::new(function.name_offset()?, end));
    let arrow = syntax.top_level(tail).skip(2).find(|&at| syntax.word(at) == "->");
    let region =
        arrow.map_or(Run::new(syntax.token_at(function.start()?), name), |arrow| Run::new(arrow + 1, tail.end));
    let at = syntax.top_level(region).find(|&at| {
        syntax.word(at) == "auto" || syntax.word(at) == "decltype" && (arrow.is_some() || syntax.word(at + 2) == "auto")
    })?;
    let end = if syntax.word(at) == "decltype" { syntax.skip(at + 1) } else { at + 1 };
    let marks = (end..region.end).take_while(|&at| matches!(syntax.word(at), "&" | "&&" | "*" | "const")).count();
    let start = at - usize::from(syntax.before(at) == "const" && at > region.start);
    (syntax.word(end) != "::" && (arrow.is_none() || start == region.start)).then_some(Run::new(start, end + marks))
}

fn spellings(cx: &Context<'_>, function: Node<'_>, at: usize) -> Vec<Type> {
    let written =
        if let Some(Type::Function { returns, .. }) = function.written_type() { Some(*returns) } else { None };
    let first = function.subtree().find(|node| node.is(Kind::ReturnStmt) && node.function() == Some(function));
    let resolved = first.and_then(|first| first.child(0)).and_then(|value| match value.category()? {
        Category::Prvalue => value.ty(),
        category => Some(value.ty()?.reference(category == Category::Xvalue)),
    });
    let inside = function.body().and_then(Node::span).unwrap_or_default();
    let is_local = |ty: &Type| {
        ty.path().first().is_some_and(|first| {
            cx.syntax.declarations_of(&first.name).iter().any(|found| inside.has(found.name.start))
        })
    };
    let mut found = cx.speller(at).spellings(written, resolved);
    found.retain(|ty| !ty.has_closure() && !ty.any(&mut |inner| is_local(inner)));
    found
}

fn lambda(cx: &Context<'_>, plan: &mut Plan<'_>, call: Node<'_>) {
    let syntax = cx.syntax;
    let written =
        call.body().and_then(Node::own_span).and_then(|body| syntax.lambda_with_body(syntax.token_at(body.start)));
    let Some(written) =
        written.filter(|written| written.return_type.is_none() && written.trailing_constraint.is_none())
    else {
        return;
    };
    let site = syntax.token_span(written.body.start - 1);
    let Some(ty) =
        choose(plan, site, spellings(cx, call, site.start)).filter(|ty| ty.name() != "void" && !cx.is_stringized(site))
    else {
        return;
    };
    let is_bare = written.body.start == written.introducer.end;
    if written.parameters.is_some() || is_bare || cx.standard >= Standard::Cxx23 {
        let code = code![site, is_bare.then_some("()"), format!(" -> {ty}")];
        plan.add(Rewrite::of(site, code, format!("The lambda returns `{ty}`.")));
    }
}
