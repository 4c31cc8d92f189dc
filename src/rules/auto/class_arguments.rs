//! Class template argument deduction, [over.match.class.deduct].

use super::choose;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::Kind;
use crate::rulekit::{Context, Plan, Rewrite, code};

pub fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let syntax = cx.syntax;
    let mut seen = std::collections::HashSet::new();
    for node in
        cx.facts.written().filter(|node| !node.in_pattern() && !node.in_macro() && cx.standard >= Standard::Cxx17)
    {
        let Some(span) = node.span() else { continue };
        let after = match node.kind() {
            Kind::VarDecl if !node.is_implicit() => node.name_offset().map(|name| syntax.token_at(name)),
            Kind::CXXTemporaryObjectExpr | Kind::CXXFunctionalCastExpr => {
                syntax.partner(syntax.token_at(span.end.saturating_sub(1)))
            }
            _ => None,
        };
        let Some(name) = after.and_then(|after| after.checked_sub(1)).filter(|&name| syntax.is_name(name)) else {
            continue;
        };
        let (site, word) = (syntax.token_span(name), syntax.word(name));
        let is_template = node
            .ty()
            .is_some_and(|ty| ty.path().last().is_some_and(|last| last.name == word && last.arguments.is_some()));
        // Within a specialization its own name needs no arguments, and deduces none.
        let is_injected = node.ancestors().any(|outer| outer.is_class() && outer.name() == word);
        if !is_template
            || is_injected
            || cx.facts.error_in(span).is_some()
            || cx.is_stringized(span)
            || !seen.insert(name)
        {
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
            rewrite.replace(Span::new(span.start, span.end), code!["(", span, ")"]);
        }
        plan.add(rewrite);
    }
}
