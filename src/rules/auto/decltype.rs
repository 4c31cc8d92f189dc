//! `decltype(expression)`. The compiler's tree does not show it, so an alias before its statement asks.

use super::{LONGEST, choose, why_unnamed};

use crate::facts::Node;
use crate::rulekit::{Context, Piece, Plan, Rewrite, Spot, code};
use crate::syntax::{Container, DecltypeSyntax, Run, Statement, TokenId};
use crate::types::Type;

/// A `decltype` that means the same just before its statement.
#[derive(Clone, Copy)]
pub struct Specifier<'a> {
    pub written: DecltypeSyntax,
    statement: &'a Statement,
}

pub fn specifiers<'a>(cx: &Context<'a>) -> Vec<Specifier<'a>> {
    let syntax = cx.syntax;
    let specifier = |written: DecltypeSyntax| {
        let written = with_generated_traits(cx, written);
        let run = written.run;
        let mut around = syntax.around(run.start);
        let statement = around.find(|outer| !matches!(outer.container, Container::Body | Container::Header))?;
        let is_own = |at: TokenId| {
            syntax.is_name(at)
                && syntax.lookup(at).is_some_and(|found| syntax.span(statement.run).has(found.name.start))
        };
        let is_free = !run.iter().any(is_own)
            && !syntax.has_word(run, "this")
            && !syntax.has_word(run, "...")
            && syntax.lambdas_in(run).next().is_none()
            && syntax.qualifier_of(statement).is_none();
        (is_free && !syntax.is_templated(statement)).then_some(Specifier { written, statement })
    };
    syntax.decltypes().filter_map(specifier).collect()
}

/// An earlier rule may have put a trait around the author's `decltype`, to keep its meaning. Only the whole is true.
fn with_generated_traits(cx: &Context<'_>, written: DecltypeSyntax) -> DecltypeSyntax {
    let is_generated = |whole: &DecltypeSyntax| cx.is_generated(cx.syntax.offset(whole.run.start));
    let wholes = std::iter::successors(Some(written), |&inner| cx.syntax.within_trait(inner).filter(is_generated));
    wholes.last().unwrap_or(written)
}

impl Specifier<'_> {
    /// An alias for it in each instantiation around it, or the only one.
    pub fn ask<'a>(self, cx: &Context<'a>) -> Vec<Node<'a>> {
        cx.ask_type(Spot::Before(self.statement.id), &cx.syntax.spelling(self.written.run)).all().collect()
    }

    /// Whether a type's spelling can stand in its place.
    fn fits(self, cx: &Context<'_>, ty: &Type) -> bool {
        let written = self.written;
        match ty {
            _ if written.ends_type => !written.follows_const || matches!(ty, Type::Named { .. }),
            Type::Named { cv, .. } if !written.precedes_name => !cv.constant && !ty.name().contains(' '),
            Type::Named { .. } => true,
            // In `const int* a, b` the `const` and the `*` would each mean something else.
            _ => {
                let is_alone = cx.syntax.split_commas(self.statement.run).len() == 1;
                ty.is_prefix() && written.precedes_name && !written.follows_const && is_alone
            }
        }
    }
}

pub fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let syntax = cx.syntax;
    let mut outer = Run::default();
    for specifier in specifiers(cx) {
        let Specifier { written, statement } = specifier;
        let site = syntax.span(written.run);
        let is_returned = written.is_trailing_return && syntax.body_of(statement).is_some();
        let answer = specifier.ask(cx).into_iter().find(|answer| !answer.in_instance());
        let is_shown = !outer.has(written.run.start) && !is_returned && !cx.is_stringized(site);
        let Some(answer) = answer.filter(|_| is_shown) else { continue };
        outer = written.run;
        let spellings = spellings(cx, answer, site.start);
        let fitting = spellings.iter().filter(|ty| specifier.fits(cx, ty)).cloned().collect();
        let quoted = as_the_author_wrote(cx, written);
        let Some(ty) = choose(plan, site, fitting) else {
            let readable = spellings.first().filter(|ty| ty.to_string().len() <= LONGEST);
            let known = readable.map(|ty| format!("is `{ty}`, which cannot be written in its place"));
            let reason = known.unwrap_or_else(|| why_unnamed(cx, answer, site.start));
            quoted.into_iter().for_each(|quoted| plan.note(site, format!("{quoted} {reason}.")));
            continue;
        };
        let mut rewrite = Rewrite::at(site);
        rewrite.replace(site, ty.to_string());
        if let Some(quoted) = quoted {
            rewrite.note(format!("{quoted} is `{ty}`."));
            rewrite.cite("dcl.type.decltype");
        }
        if !ty.is_built_in() {
            let whole = syntax.span(statement.run);
            let proof = format!("static_assert(__is_same({ty}, {}), \"\"); ", syntax.spelling(written.run));
            rewrite.replace(whole, code![Piece::Proof(proof), whole]);
        }
        plan.add(rewrite);
    }
}

/// Of the type that an alias stands for, best first.
pub fn spellings(cx: &Context<'_>, alias: Node<'_>, at: usize) -> Vec<Type> {
    let mut found = cx.speller(at).spellings(alias.ty(), alias.resolved_type());
    found.retain(|ty| !ty.has_closure());
    found
}

/// The author's own `decltype`, quoted. None for one that an earlier rule wrote.
fn as_the_author_wrote(cx: &Context<'_>, written: DecltypeSyntax) -> Option<String> {
    let keyword = Some(cx.syntax.offset(written.keyword)).filter(|&keyword| !cx.is_generated(keyword))?;
    let original = &cx.original().syntax;
    let origin = original.token_at(cx.origin(keyword));
    if let Some(own) = original.decltype_at(origin) {
        return Some(original.quote(original.span(own.run)));
    }
    // An instantiation or an expansion stands for a whole template or invocation.
    let is_made_up = original
        .statement_at(origin)
        .is_some_and(|whole| original.is_templated(whole) && !original.has_word(whole.run, "decltype"));
    (!is_made_up).then(|| cx.syntax.quote(cx.syntax.span(written.run)))
}
