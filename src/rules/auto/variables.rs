//! Variables declared with `auto` or `decltype(auto)`.

use std::collections::BTreeMap;

use super::{choose, initializer, why_unnamed};
use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Plan, Rewrite, code};
use crate::syntax::Run;
use crate::types::{Cv, Type};

pub fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let syntax = cx.syntax;
    let mut declarations = BTreeMap::<usize, Vec<Node<'_>>>::new();
    for variable in cx.facts.written().filter(|node| node.is(Kind::VarDecl) && !node.is_implicit() && !node.in_macro())
    {
        let Some((start, name)) = variable.start().zip(variable.name_offset()) else { continue };
        let is_deduced =
            |&at: &usize| syntax.word(at) == "auto" || syntax.word(at) == "decltype" && syntax.word(at + 2) == "auto";
        let mut head = syntax
            .top_level(syntax.run(Span::new(start, name)))
            .take_while(|&at| !matches!(syntax.word(at), "=" | ","));
        if let Some(placeholder) = head
            .find(is_deduced)
            .filter(|_| variable.initializer().is_some() || variable.in_pattern() || variable.is_invalid())
        {
            declarations.entry(placeholder).or_default().push(variable);
        }
    }
    for (placeholder, variables) in declarations {
        let (site, first) = (syntax.token_span(placeholder), variables[0]);
        let name = first.name();
        if first.is_invalid()
            || first.type_text().contains("auto")
                && first.ty().is_none_or(|ty| ty.any(&mut |inner| inner.name() == "auto"))
                && !first.in_pattern()
        {
            plan.note(
                site,
                format!("The type of `{name}` cannot be deduced, because its initializer does not compile."),
            );
        } else if first.in_pattern()
            && first
                .initializer()
                .is_none_or(|value| value.type_text().contains("dependent") || first.type_text().contains("auto"))
        {
            plan.note(site, in_template(cx, first));
        } else if let Some(rewrite) = lower(cx, plan, placeholder, &variables) {
            plan.add(rewrite);
        } else {
            plan.note(
                site,
                format!("The type of `{name}` {}, so it stays `auto`.", why_unnamed(cx, first, site.start)),
            );
        }
    }
}

fn in_template(cx: &Context<'_>, variable: Node<'_>) -> String {
    let (at, mut types) = (variable.name_offset().unwrap_or(0), Vec::new());
    for ty in cx
        .facts
        .declared_at(at)
        .filter(|node| !node.in_pattern())
        .filter_map(|node| cx.spell(node, at))
        .map(|ty| ty.to_string())
    {
        types.extend((types.len() < 4 && !types.contains(&ty)).then_some(ty));
    }
    let seen = if types.is_empty() { String::new() } else { format!(": here it is {}", wording::quoted(&types)) };
    format!("The type of `{}` is deduced anew in each instantiation{seen}.", variable.name())
}

fn lower(cx: &Context<'_>, plan: &Plan<'_>, placeholder: usize, variables: &[Node<'_>]) -> Option<Rewrite> {
    let syntax = cx.syntax;
    let mut rewrite = Rewrite::at(syntax.token_span(placeholder));
    // The tokens that make up the type: `const`, a constraint, the placeholder, and the declarator's marks.
    let opening = syntax.token_at(variables[0].start()?);
    let is_storage = |at: usize| {
        matches!(
            syntax.word(at),
            "static" | "constexpr" | "constinit" | "inline" | "thread_local" | "extern" | "[" | "alignas" | "("
        )
    };
    let start = syntax
        .top_level(Run::new(opening, placeholder))
        .filter(|&at| is_storage(at))
        .last()
        .map_or(opening, |at| syntax.skip(at));
    let mut base = None;
    for variable in variables {
        let name = syntax.token_at(variable.name_offset()?);
        let mut ty = choose(plan, rewrite.site, initializer::spellings(cx, *variable, rewrite.site.start))?;
        if variable.is_constexpr() && !ty.is_reference() {
            ty = ty.with_cv(Cv::default());
        }
        let (before, after) = ty.around_name();
        let marks =
            (placeholder..name).rev().take_while(|&at| matches!(syntax.word(at), "&" | "&&" | "*" | "const")).count();
        let gap = if after.starts_with(')') { "" } else { " " };
        let (from, text) = match &base {
            None if (placeholder..name).any(|at| is_storage(at) && syntax.word(at) != "(")
                || syntax.word(name + 1) == ")" =>
            {
                return None;
            }
            None => (start, format!("{before}{gap}")),
            Some(base) => (
                name - marks,
                before.strip_prefix(base)?.trim_start().to_owned() + if before.ends_with("const") { " " } else { "" },
            ),
        };
        base.get_or_insert_with(|| innermost(&ty).to_string());
        let qualified = (placeholder..name)
            .rev()
            .take_while(|&at| syntax.word(at) == "::" || syntax.word(at + 1) == "::")
            .last()
            .unwrap_or(name);
        rewrite.replace(
            syntax.span(Run::new(from, name + 1)),
            code![text, syntax.span(Run::new(qualified, name + 1)), after],
        );
        prove(cx, *variable, &ty, name, &mut rewrite);
        explain(cx, *variable, &ty, Run::new(start, name), &mut rewrite);
    }
    Some(rewrite)
}

/// What the declarators of one declaration share.
fn innermost(ty: &Type) -> &Type {
    match ty {
        Type::Pointer { to: inner, .. }
        | Type::Reference { to: inner, .. }
        | Type::Array { of: inner, .. }
        | Type::Function { returns: inner, .. } => innermost(inner),
        _ => ty,
    }
}

/// A wrong spelling could still compile, by way of a conversion.
fn prove(cx: &Context<'_>, variable: Node<'_>, ty: &Type, name: usize, rewrite: &mut Rewrite) {
    let syntax = cx.syntax;
    let is_written = |span: &Span| {
        syntax.word(name + 1) == "=" && span.start == syntax.offset(name + 2) && syntax.word(name + 2) != "{"
    };
    let Some(value) = variable.initializer().and_then(Node::span).filter(is_written).filter(|_| !ty.is_built_in())
    else {
        return;
    };
    let run = syntax.run(value);
    if syntax.lambdas_in(run).next().is_none() && run.len() < 200 && !syntax.has_word(run, "co_await") {
        rewrite.replace(value, code![value].proved(ty, &syntax.spelling(run), ty.pointee().is_some()));
    }
}

fn explain(cx: &Context<'_>, variable: Node<'_>, ty: &Type, written: Run, rewrite: &mut Rewrite) {
    let (syntax, name) = (cx.syntax, variable.name());
    let source = variable.initializer().map(|value| {
        let value = value.unwrapped();
        value.arguments().next().filter(|_| value.is(Kind::CXXConstructExpr)).map_or(value, Node::unwrapped)
    });
    let is_copy = !ty.is_reference()
        && source.is_some_and(|from| {
            from.category() == Some(crate::facts::Category::Lvalue)
                && from.ty().is_some_and(|ty| !matches!(ty, Type::Array { .. } | Type::Function { .. }))
        });
    let is_const =
        ty.is_reference() && ty.clone().without_reference().cv().constant && !syntax.has_word(written, "const");
    let reason = match () {
        _ if is_const => " The `const` comes from what it is bound to.",
        _ if cx.is_generated(rewrite.site.start) => return,
        _ if syntax.has_word(written, "&&") && matches!(ty, Type::Reference { rvalue: false, .. }) => {
            " Given an lvalue, `auto&&` is an lvalue reference."
        }
        _ if syntax.has_word(written, "decltype") => " `decltype(auto)` takes the initializer's type as it is.",
        _ if is_copy && !ty.is_scalar() => " It is a copy: a plain `auto` drops references and `const`.",
        _ if ty.name() == "reference" => " That is a proxy which stands for the element, and no copy of it.",
        _ => "",
    };
    rewrite.note(format!("`{name}` has the type `{ty}`.{reason}"));
}
