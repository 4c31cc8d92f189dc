//! Return types that are deduced, or given by `decltype` after the parameters.

use std::collections::BTreeMap;

use super::choose;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::base::wording;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::{Context, Plan, Rank, Remark, Remarks, Rewrite, code};
use crate::rules::helpers::comments::instantiations;
use crate::syntax::Run;
use crate::types::Type;

/// How many instantiations of one function get a note.
const MOST_NOTED: usize = 4;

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
        let is_trailing = definition.name_offset() < Some(site.start);
        let is_own = !cx.is_generated(site.start);
        let Some(ty) =
            choose(plan, site, spellings(cx, definition, site.start)).filter(|ty| is_trailing || ty.is_prefix())
        else {
            if is_own {
                plan.note(
                    site,
                    format!(
                        "The return type of `{name}` has no name that can be used before it, so it stays as written."
                    ),
                );
            }
            continue;
        };
        let mut rewrite = Rewrite::at(site);
        declarations.iter().for_each(|&(_, written)| rewrite.replace(cx.syntax.span(written), ty.to_string()));
        match definition.name_offset().is_some_and(|name| cx.is_generated(name)) {
            true if name == "operator()" => rewrite.note(format!("The lambda returns `{ty}`.")),
            true => {}
            false => rewrite.note(format!("`{name}` returns `{ty}`.")),
        }
        plan.add(rewrite);
    }
}

/// A template keeps its `auto`, so a note tells what each instantiation returns.
pub fn of_instantiations(cx: &Context<'_>, remarks: &mut Remarks) {
    let mut results = BTreeMap::<Span, Vec<String>>::new();
    for function in cx.facts.nodes().filter(|node| node.is_function() && node.in_instance() && !node.in_pattern()) {
        let Some(subject) = deduced_at(cx, function).filter(|_| !function.is_invalid() && !function.is_synthetic())
        else {
            continue;
        };
        let Some(ty) = spellings(cx, function, subject.start).into_iter().next() else { continue };
        let instantiation = instantiations(cx, &[function]);
        let is_own = function.children_of(Kind::TemplateArgument).next().is_some();
        let callee = match () {
            () if function.owner().is_some_and(Node::is_closure) && is_own => format!("the lambda's {instantiation}"),
            () if function.owner().is_some_and(Node::is_closure) => format!("the lambda in {instantiation}"),
            () if is_own => instantiation,
            () => format!("`{}` of {instantiation}", function.name()),
        };
        results.entry(subject).or_default().push(format!("{callee} returns `{ty}`"));
    }
    for (subject, mut all) in results {
        all.dedup();
        all.truncate(MOST_NOTED);
        // `-> decltype(a * b)` is given by the declaration, and nothing is deduced from the body.
        let written = cx.syntax.run(subject);
        let is_declared = cx.syntax.has_word(written, "decltype") && !cx.syntax.has_word(written, "auto");
        let how = if is_declared { "worked out" } else { "deduced" };
        let note = format!("The return type is {how} anew in each instantiation: {}.", wording::listed(&all));
        remarks.add(Remark::new(subject, Rank::Routine).note(note, "dcl.spec.auto"));
    }
}

/// The return type of a defined function that leaves it to the compiler, or the captures of such a lambda.
pub fn deduced_at(cx: &Context<'_>, function: Node<'_>) -> Option<Span> {
    let syntax = cx.syntax;
    let body = function.body()?.own_span()?;
    match syntax.lambda_with_body(syntax.token_at(body.start)) {
        Some(lambda) => match lambda.return_type {
            None => Some(syntax.span(lambda.introducer)),
            Some(written) => syntax.has_word(written, "auto").then(|| syntax.span(written)),
        },
        None => placeholder(cx, function).map(|written| syntax.span(written)),
    }
}

/// The tokens of a function's return type, if it is left to the compiler.
fn placeholder(cx: &Context<'_>, function: Node<'_>) -> Option<Run> {
    let syntax = cx.syntax;
    syntax.deduced_return_type(&syntax.function_named_at(syntax.token_at(function.name_offset()?))?)
}

/// What the first `return` of a function returns, with its conversions.
pub fn returned(function: Node<'_>) -> Option<Node<'_>> {
    function.subtree().find(|node| node.is(Kind::ReturnStmt) && node.function() == Some(function))?.operand()
}

pub fn spellings(cx: &Context<'_>, function: Node<'_>, at: usize) -> Vec<Type> {
    let written =
        if let Some(Type::Function { returns, .. }) = function.written_type() { Some(*returns) } else { None };
    let resolved = returned(function).and_then(|value| match value.category()? {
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
    let site = syntax.token_span(
        Run::new(written.introducer.start, written.body.start).iter().next_back().unwrap_or(written.introducer.start),
    );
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
