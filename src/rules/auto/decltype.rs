//! `decltype(expression)`. The compiler's tree does not show it, so an alias before its statement asks.

use std::collections::HashMap;

use super::choose;
use crate::facts::Kind;
use crate::rulekit::{Context, Piece, Plan, Rewrite, code};
use crate::scaffold::Insertion;
use crate::syntax::{Container, Run, Statement};
use crate::types::Type;

const ALIAS: &str = "__desugar_type_";

/// Each `decltype(...)` that means the same just before its statement, with that statement.
fn specifiers<'a>(cx: &'a Context<'_>) -> impl Iterator<Item = (Run, &'a Statement)> {
    let syntax = cx.syntax;
    syntax.occurrences("decltype", syntax.all()).filter(|&at| syntax.word(at + 2) != "auto").filter_map(move |at| {
        let run = Run::new(at, syntax.group(at + 1)?.end);
        let statement =
            syntax.around(at).find(|outer| !matches!(outer.container, Container::Body | Container::Header))?;
        let is_own = |at: usize| {
            syntax.word(at) == "this"
                || syntax.is_name(at)
                    && syntax.lookup(at).is_some_and(|found| syntax.span(statement.run).has(found.name.start))
        };
        let is_free = !run.iter().any(is_own)
            && !syntax.has_word(run, "...")
            && syntax.lambdas_in(run).next().is_none()
            && syntax.qualifier_of(statement).is_none();
        (is_free && syntax.word(statement.run.start) != "template").then_some((run, statement))
    })
}

pub fn probe(cx: &Context<'_>) -> Vec<Insertion> {
    let alias = |(run, statement): (Run, &Statement)| Insertion {
        at: cx.syntax.offset(statement.run.start),
        text: format!("using {ALIAS}{} = {}; ", run.start, cx.syntax.spelling(run)),
    };
    specifiers(cx).map(alias).collect()
}

pub fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let syntax = cx.syntax;
    let aliases = cx.facts.written().filter(|node| node.is(Kind::TypeAliasDecl) && !node.is_invalid());
    let answers: HashMap<usize, _> =
        aliases.filter_map(|node| Some((node.name().strip_prefix(ALIAS)?.parse().ok()?, node))).collect();
    let mut outer = Run::default();
    for (run, statement) in specifiers(cx) {
        let site = syntax.span(run);
        let is_returned = syntax.before(run.start) == "->" && syntax.body_of(statement).is_some();
        let Some(answer) =
            answers.get(&run.start).filter(|_| !outer.has(run.start) && !is_returned && !cx.is_stringized(site))
        else {
            continue;
        };
        outer = run;
        let next = syntax.word(run.end);
        let fits = |ty: &Type| match ty {
            _ if matches!(next, "," | ">" | ">>" | ";" | ")") => {
                syntax.before(run.start) != "const" || matches!(ty, Type::Named { .. })
            }
            Type::Named { cv, .. } if !syntax.is_name(run.end) => !cv.constant && !ty.name().contains(' '),
            Type::Named { .. } => true,
            // In `const int* a, b` the `const` and the `*` would each mean something else.
            _ => {
                ty.is_prefix()
                    && syntax.is_name(run.end)
                    && syntax.before(run.start) != "const"
                    && syntax.split_commas(statement.run).len() == 1
            }
        };
        let spellings = cx.spellings(*answer, site.start).into_iter().filter(fits).collect();
        let Some(ty) = choose(plan, site, spellings) else {
            if !answer.in_pattern() && !cx.is_generated(site.start) {
                let known =
                    cx.spell(*answer, site.start).map(|ty| format!("is `{ty}`, which cannot be written in its place"));
                plan.note(
                    site,
                    format!(
                        "{} {}.",
                        syntax.quote(site),
                        known.unwrap_or_else(|| super::why_unnamed(cx, *answer, site.start))
                    ),
                );
            }
            continue;
        };
        let mut rewrite = Rewrite::of(site, code![ty.to_string()], format!("{} is `{ty}`.", syntax.quote(site)));
        rewrite.cite("dcl.type.decltype");
        if !ty.is_built_in() {
            let (whole, proof) = (
                syntax.span(statement.run),
                format!("static_assert(__is_same({ty}, {}), \"\"); ", syntax.spelling(run)),
            );
            rewrite.replace(whole, code![Piece::Proof(proof), whole]);
        }
        plan.add(rewrite);
    }
}
