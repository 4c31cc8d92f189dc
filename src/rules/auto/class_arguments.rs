//! Class template argument deduction, [over.match.class.deduct].

use std::collections::HashSet;

use super::choose;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Plan, Rewrite, code};
use crate::syntax::TokenId;

/// A variable or conversion that names a class template without arguments.
pub struct Deduction<'a> {
    pub node: Node<'a>,
    pub whole: Span,
    pub name: TokenId,
}

pub fn deductions<'a>(cx: &Context<'a>) -> Vec<Deduction<'a>> {
    let syntax = cx.syntax;
    let deduction = |node: Node<'a>| {
        let whole = node.own_span()?;
        let name = match node.kind() {
            Kind::VarDecl if !node.is_implicit() => syntax.bare_type_before(syntax.token_at(node.name_offset()?))?,
            Kind::CXXTemporaryObjectExpr | Kind::CXXFunctionalCastExpr => syntax.bare_type_of_conversion(whole)?,
            _ => return None,
        };
        let word = syntax.identifier(name);
        let is_template = node.ty()?.path().last().is_some_and(|last| last.name == word && last.arguments.is_some());
        // Within a specialization its own name needs no arguments, and deduces none.
        let is_injected = node.ancestors().any(|outer| outer.is_class() && outer.name() == word);
        let is_sound = cx.facts.error_in(whole).is_none() && !cx.is_stringized(whole);
        (is_template && !is_injected && is_sound).then_some(Deduction { node, whole, name })
    };
    let mut seen = HashSet::new();
    let written = cx.facts.written().filter(|node| !node.in_pattern() && cx.standard >= Standard::Cxx17);
    written.filter_map(deduction).filter(|found| seen.insert(found.name)).collect()
}

pub fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    for Deduction { node, whole, name } in deductions(cx) {
        let site = cx.syntax.token_span(name);
        let word = cx.syntax.identifier(name);
        if cx.is_generated(site.start) {
            continue;
        }
        let mut spellings = cx.speller(site.start).spellings(None, node.ty());
        spellings.retain(|ty| ty.name() == word && !ty.has_closure());
        let Some(ty) = choose(plan, site, spellings) else {
            plan.note(site, format!("The arguments of `{word}` are deduced, and one of them has no name to write."));
            continue;
        };
        let arguments = ty.arguments().iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
        let note = match arguments.as_str() {
            "" => format!("The template arguments of `{word}` are deduced, and turn out to be its defaults."),
            _ => format!("The template arguments of `{word}` are deduced from the initializer: `{arguments}`."),
        };
        let mut rewrite = Rewrite::of(site, code![site, format!("<{arguments}>")], note);
        rewrite.cite("over.match.class.deduct");
        if arguments.contains(',') && cx.is_macro_argument(name) && node.is_expression() {
            rewrite.replace(whole, code!["(", whole, ")"]);
        }
        plan.add(rewrite);
    }
}
