//! The type behind `auto`, `decltype` and deduced template arguments.
//!
//! ```cpp
//! auto& name = *names.begin();               // before
//! const std::string& name = *names.begin();  // after
//! ```

mod brief;
mod class_arguments;
mod decltype;
mod initializer;
mod returns;
mod variables;

use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::Node;
use crate::rulekit::{Action, Context, Plan, Rule};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "The type behind `auto`, `decltype` and deduced template arguments",
    explanation: "`auto` is deduced as a template parameter is: a plain one drops references and top-level `const`, \
        and `auto&` keeps the `const` of what it binds to. `decltype` gives the declared type of a name, and for any \
        other expression a type that also tells its value category. A class template's arguments can be deduced \
        from its constructor's. `explain` rewrites nothing, and remarks on a type where it is not the obvious one: \
        a silent copy, a decayed array, a proxy, or a reference that nobody wrote.",
    limits: "A type stays `auto` if it has no name, has only one that is internal to the library, is too long to \
        read, or depends on a template parameter. The `template` rule writes out the instantiations.",
    since: Some(Standard::Cxx11),
    clause: "dcl.spec.auto",
    example: "std::set<std::string> names{\"Ada\"};\nauto found = names.find(\"Ada\");\nauto& name = *found;\n",
    action: Action {
        remarks: Some(returns::of_instantiations),
        in_brief: Some(brief::remark),
        keeps_calls: true,
        ..Action::rewrite(plan)
    },
};

/// A longer type would hide the code that it is meant to explain.
const LONGEST: usize = 100;

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    if cx.facts.is_empty() {
        let first =
            ["auto", "decltype"].iter().filter_map(|word| cx.syntax.occurrences(word, cx.syntax.all()).next()).min();
        first.into_iter().for_each(|at| plan.keep(cx.syntax.token_span(at), "Only a compiler can deduce a type."));
        return;
    }
    variables::plan(cx, plan);
    returns::plan(cx, plan);
    class_arguments::plan(cx, plan);
    decltype::plan(cx, plan);
}

/// Of some spellings of a type, the one to offer for a site: each refusal moves on to the next.
fn choose(plan: &Plan<'_>, site: Span, spellings: Vec<Type>) -> Option<Type> {
    spellings.into_iter().filter(|ty| ty.to_string().len() <= LONGEST).nth(plan.objections(site).len())
}

/// Why a type is not written out, to follow "The type of ...".
fn why_unnamed(cx: &Context<'_>, node: Node<'_>, at: usize) -> String {
    let ty = node.resolved_type().map(Type::without_reference);
    match (ty.as_ref().and_then(Type::closure), cx.spell(node, at)) {
        (Some(lambda), _) => {
            format!("is the closure type of the lambda on line {}, which has no name", cx.line(lambda))
        }
        _ if ty.is_some_and(|ty| ty.has_closure()) => "is built from a closure type, which has no name".to_owned(),
        (_, Some(ty)) if ty.to_string().len() > LONGEST => "is too long to be of help".to_owned(),
        (_, Some(_)) => "has no name that can be used here".to_owned(),
        (_, None) => "is known here only by a name internal to the library".to_owned(),
    }
}
