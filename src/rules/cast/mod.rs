//! `(char*)&ratio` becomes `reinterpret_cast<char*>(&ratio)`.

mod notable;
mod performed;

use std::collections::{BTreeMap, HashSet};

use performed::{Named, described, is_reading, performed, steps};

use crate::base::span::Span;
use crate::facts::{CastKind, Complaint, Kind, Node};
use crate::rulekit::{Action, Context, Objection, Plan, Rewrite, Rule, code};
use crate::syntax::{CastSyntax, Run};
use crate::types::{Cv, Type};

pub static RULE: Rule = Rule {
    summary: "C-style and functional casts as the named cast they perform",
    explanation: "`(T)x` and `T(x)` perform the first of these that is allowed: a `const_cast`, a `static_cast`, \
        or a `reinterpret_cast`, the last two with a `const_cast` after them if need be. So one spelling may \
        convert a value, drop `const` or reinterpret memory, and the named cast tells which. `explain` points out \
        a cast that drops `const` or reinterprets, and one that copies an object.",
    limits: "`T(x)` stays where it calls a constructor, and so does `T{x}`, which is no cast. A cast to or from an \
        inaccessible base class is kept, because no named cast can do it. In a template a cast is lowered only if \
        every instantiation performs the same one.",
    since: None,
    clause: "expr.cast",
    example: "const double ratio = 2.5;\nint whole = (int)ratio;\nchar* bytes = (char*)&ratio;\n(void)bytes;\n",
    action: Action { keeps_calls: true, in_brief: Some(notable::in_brief), ..Action::rewrite(plan) },
};

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    plan.needs_compiler(cx, "which cast a C-style cast performs");
    let mut casts = BTreeMap::<Span, Vec<Node<'_>>>::new();
    let is_cast = |node: &Node<'_>| matches!(node.kind(), Kind::CStyleCastExpr | Kind::CXXFunctionalCastExpr);
    for node in cx.facts.nodes().filter(|node| is_cast(node) && !node.is_synthetic()) {
        if let Some(span) = cx.editable(node).filter(|span| !cx.is_generated(span.start)) {
            casts.entry(span).or_default().push(node);
        }
    }
    let mut explained = HashSet::new();
    for (span, mut nodes) in casts {
        if nodes.iter().any(|node| !node.in_pattern()) {
            nodes.retain(|node| !node.in_pattern());
        }
        let parts = cx.syntax.cast(span, nodes[0].is(Kind::CStyleCastExpr));
        let Some(parts) = parts.filter(|_| !nodes.iter().any(|&node| constructs(node))) else {
            continue;
        };
        let rewrite = lower(cx, &nodes, span, parts, plan.objections(span)).map(|(mut rewrite, does)| {
            if explained.insert(does) {
                rewrite.note(format!("{} {does}.", cx.quote_original(span)));
            }
            rewrite
        });
        plan.add_or_keep(span, rewrite);
    }
}

fn constructs(node: Node<'_>) -> bool {
    node.is(Kind::CXXFunctionalCastExpr) && node.operand().is_some_and(|inner| inner.unwrapped().is_construction())
}

/// The rewrite, and what the cast does.
fn lower(
    cx: &Context<'_>,
    nodes: &[Node<'_>],
    span: Span,
    CastSyntax { ty, operand, start }: CastSyntax,
    objections: &[Objection],
) -> Result<(Rewrite, &'static str), String> {
    let syntax = cx.syntax;
    let node = nodes[0];
    let quoted = cx.quote_original(span);
    let mut performed =
        performed(node).ok_or(format!("Which cast {quoted} performs depends on a template argument."))?;
    if nodes.iter().any(|&other| performed::performed(other) != Some(performed)) {
        return Err(format!("{quoted} performs different casts in different instantiations."));
    }
    if objections.contains(&Objection::Error(Complaint::Inaccessible)) {
        return Err(format!("{quoted} ignores that the base class is inaccessible, which no named cast can."));
    }
    // An alias can hide a qualifier from the types in the tree.
    match (objections.is_empty(), node.cast_kind()) {
        (true, _) => {}
        (false, Some(CastKind::NoOp)) if steps(node).all(|step| step == CastKind::NoOp || is_reading(step)) => {
            performed.cast = Named::Const
        }
        (false, _) => performed.drops = performed.drops.or(Some(Cv::CONST)),
    }
    let is_comma = node.operand().is_some_and(|inner| inner.as_written_bare().operator() == ",");
    let operand = code![syntax.span(if is_comma { operand } else { cx.unparenthesized(operand) })];
    let (keyword, target) = (performed.cast.keyword(), syntax.span(ty));
    let cast = match performed.drops.and_then(|cv| still_qualified(cx, node, ty, cv)) {
        Some(step) => code!["const_cast<", target, format!(">({keyword}<{step}>("), operand, "))"],
        None => code![keyword, "<", target, ">(", operand, ")"],
    };
    let splits_argument = syntax.find(ty, ",").is_some() && cx.is_macro_argument(start);
    let (mut rewrite, site) = (Rewrite::at(span), cx.with_spare_parentheses(node, span));
    rewrite.replace(site, cx.spaced(site, cast.parenthesized_if(splits_argument)));
    Ok((rewrite, described(node, performed)))
}

/// The target type with the qualifiers that the source has.
fn still_qualified(cx: &Context<'_>, cast: Node<'_>, written: Run, cv: Cv) -> Option<Type> {
    let is_indirect = |ty: &Type| matches!(ty, Type::Pointer { .. } | Type::Reference { .. });
    let resolved = || {
        let spellings = cx.speller(cx.syntax.offset(written.start)).spellings(None, cast.ty());
        spellings.into_iter().next().filter(|ty| is_indirect(ty) && !cast.in_instance())
    };
    match Type::parse(&cx.syntax.spelling(written)).filter(is_indirect).or_else(resolved)? {
        Type::Pointer { to, class, .. } => {
            Some(Type::Pointer { to: Box::new(to.qualified(cv)), class, cv: Cv::default() })
        }
        Type::Reference { to, rvalue } => Some(to.qualified(cv).reference(rvalue)),
        _ => None,
    }
}
