//! Variables declared with `auto` or `decltype(auto)`.

use std::collections::BTreeMap;

use super::{choose, initializer, why_unnamed};
use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Plan, Rewrite, code};
use crate::syntax::lexer::is_word_character;
use crate::syntax::{DeducedVariable, Run, TokenId};
use crate::types::{Cv, Type};

/// How a variable is declared, if its type is left to the compiler.
pub fn declarator(cx: &Context<'_>, variable: Node<'_>) -> Option<DeducedVariable> {
    if !variable.is(Kind::VarDecl) || variable.is_implicit() || variable.in_macro() {
        return None;
    }
    cx.syntax.deduced_variable(cx.syntax.token_at(variable.start()?), cx.syntax.token_at(variable.name_offset()?))
}

/// Whether deduction has left its type open.
pub fn is_undeduced(variable: Node<'_>) -> bool {
    variable.ty().map_or(variable.type_text().contains("auto"), |ty| ty.any(&mut |inner| inner.name() == "auto"))
}

pub fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let syntax = cx.syntax;
    let mut declarations = BTreeMap::<TokenId, Vec<Node<'_>>>::new();
    for variable in cx.facts.written() {
        let Some(written) = declarator(cx, variable) else { continue };
        if variable.initializer().is_some() || variable.in_pattern() || variable.is_invalid() {
            declarations.entry(written.placeholder.start).or_default().push(variable);
        }
    }
    for (placeholder, variables) in declarations {
        let (site, first) = (syntax.token_span(placeholder), variables[0]);
        let name = first.name();
        let is_dependent = || {
            first.initializer().is_none_or(|value| value.ty().is_none() && value.in_pattern() || is_undeduced(first))
        };
        let note = if first.is_invalid() || is_undeduced(first) && !first.in_pattern() {
            format!("The type of `{name}` cannot be deduced, because its initializer does not compile.")
        } else if first.in_pattern() && is_dependent() {
            in_template(cx, first)
        } else if let Some(rewrite) = lower(cx, plan, site, &variables) {
            plan.add(rewrite);
            continue;
        } else {
            format!("The type of `{name}` {}, so it stays `auto`.", why_unnamed(cx, first, site.start))
        };
        if !is_helper(cx, first) {
            plan.note(site, note);
        }
    }
}

/// Whether an earlier rule made up a variable, which the author then does not know.
fn is_helper(cx: &Context<'_>, variable: Node<'_>) -> bool {
    let is_generated = variable.name_offset().is_some_and(|name| cx.is_generated(name));
    is_generated && !cx.original().syntax.mentions(variable.name()) || cx.is_helper_name(variable.name())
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

fn lower(cx: &Context<'_>, plan: &Plan<'_>, site: Span, variables: &[Node<'_>]) -> Option<Rewrite> {
    let syntax = cx.syntax;
    let mut rewrite = Rewrite::at(site);
    let mut shared = None;
    for &variable in variables {
        let written = declarator(cx, variable)?;
        let mut ty = choose(plan, site, initializer::spellings(cx, variable, site.start))?;
        if variable.is_constexpr() && !ty.is_reference() {
            ty = ty.with_cv(Cv::default());
        }
        let (before, after) = ty.around_name();
        let (from, text) = match &shared {
            None if !written.is_plain => return None,
            None => (written.type_start, format!("{before}{}", ty.gap_before_name())),
            Some(shared) => {
                let gap = if before.ends_with(is_word_character) { " " } else { "" };
                let marks = before.strip_prefix(shared)?.trim_start();
                (written.marks.start, format!("{marks}{}", if marks.is_empty() { "" } else { gap }))
            }
        };
        shared.get_or_insert_with(|| innermost(&ty).to_string());
        rewrite.replace(syntax.span(Run::new(from, written.name.end)), code![text, syntax.span(written.name), after]);
        prove(cx, variable, &ty, written, &mut rewrite);
        explain(cx, variable, &ty, written, &mut rewrite);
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
fn prove(cx: &Context<'_>, variable: Node<'_>, ty: &Type, written: DeducedVariable, rewrite: &mut Rewrite) {
    let syntax = cx.syntax;
    let is_written = |span: &Span| written.value_start.is_some_and(|start| syntax.offset(start) == span.start);
    let Some(value) = variable.initializer().and_then(Node::span).filter(is_written).filter(|_| !ty.is_built_in())
    else {
        return;
    };
    let run = syntax.run(value);
    if syntax.lambdas_in(run).next().is_none() && run.len() < 200 && !syntax.has_word(run, "co_await") {
        rewrite.replace(value, code![value].proved(ty, &syntax.spelling(run), ty.pointee().is_some()));
    }
}

fn explain(cx: &Context<'_>, variable: Node<'_>, ty: &Type, written: DeducedVariable, rewrite: &mut Rewrite) {
    let written = written.written_type();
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
        _ if is_helper(cx, variable) => return,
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
