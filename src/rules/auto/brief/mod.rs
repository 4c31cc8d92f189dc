//! The deduced types that a reader could well predict otherwise.

mod class_arguments;
mod decltype;
mod returns;
mod usage;
mod variables;

use std::collections::BTreeMap;

use crate::base::span::Span;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::{Context, Remark, Remarks};
use crate::types::Type;

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    remarks.extend(unanimous(cx, |node| node.is(Kind::VarDecl), variables::remark));
    remarks.extend(unanimous(cx, |node| node.is_function() && node.body().is_some(), returns::remark));
    decltype::remark(cx, remarks);
    class_arguments::remark(cx, remarks);
}

/// The remark on each declaration that is free of errors. In a template, all instantiations must give the same.
fn unanimous(
    cx: &Context<'_>,
    is_wanted: fn(Node<'_>) -> bool,
    remark: fn(&Context<'_>, Node<'_>) -> Option<Remark>,
) -> Vec<Remark> {
    let mut found = BTreeMap::<Span, Vec<Option<Remark>>>::new();
    for node in cx.facts.nodes().filter(|&node| is_wanted(node) && !node.in_pattern() && !node.is_synthetic()) {
        let span = node.own_span().filter(|&span| !node.is_invalid() && cx.facts.error_in(span).is_none());
        span.into_iter().for_each(|span| found.entry(span).or_default().push(remark(cx, node)));
    }
    let agreed = found.into_values().filter(|all| all.iter().all(|one| *one == all[0]));
    agreed.filter_map(|mut all| all.pop()?).collect()
}

/// What is copied, moved or bound: an initializer without the constructor and conversions that take it.
fn source(value: Node<'_>) -> Node<'_> {
    let value = value.bare();
    let mut arguments = value.arguments();
    match (value.kind(), arguments.next(), arguments.next()) {
        (Kind::CXXConstructExpr | Kind::InitListExpr, Some(only), None)
            if only.ty().map(Type::unqualified) == value.ty().map(Type::unqualified) =>
        {
            only.bare()
        }
        _ => value,
    }
}

/// Whether an expression is a name declared as a reference, or a call that returns an lvalue reference.
fn is_declared_reference(value: Node<'_>) -> bool {
    match value.target() {
        _ if value.is_call() => value.category() == Some(Category::Lvalue),
        Some(named) => named.ty().is_some_and(|ty| ty.is_reference()),
        None => false,
    }
}

/// An expression as a note names it.
fn named(cx: &Context<'_>, value: Node<'_>) -> String {
    value.cover().map_or_else(|| "`…`".to_owned(), |span| cx.syntax.quote(span))
}
