//! Each instantiation of a template, as the explicit specialization that means the same.
//!
//! ```cpp
//! template <class T> T twice(T x) { return x + x; }
//! template <> int twice<int>(int x) { return x + x; }  // added, for `twice(2)`
//! ```

mod arguments;
mod branches;
mod brief;
mod constancy;
mod constant;
mod deduction;
mod instance;
mod meaning;
mod packs;
mod placement;
mod showing;
mod specialization;
mod substitution;
mod unused;

use std::collections::{BTreeMap, HashMap, HashSet};

use instance::Pattern;
use placement::Placement;
use showing::{Showing, Shown};
use specialization::Instance;

use crate::base::span::Span;
use crate::base::wording;
use crate::rulekit::{Action, Context, Plan, Rule};
use crate::syntax::TokenId;

pub static RULE: Rule = Rule {
    summary: "Each instantiation of the example's templates and generic lambdas",
    explanation: "A template is a pattern. For each list of arguments that the program uses, the compiler makes a \
        separate function, class or variable from it: parameters are replaced, packs and folds are expanded, and the \
        branch of an `if constexpr` that is not taken is discarded. A member of a class template is defined \
        only if it is used. Each instantiation is shown as the explicit specialization that means the same, \
        with the element that `pack...[index]` selects. `explain` rewrites nothing, and says which specialization or \
        branch is used, how a fold groups, which default arguments apply, and what is never instantiated.",
    limits: "An instantiation is shown as a comment where an explicit specialization cannot stand for it: when an \
        argument is a closure or a local class, when it is a lambda or a member of another template, or when a name \
        in it would be looked up differently. At most 12 instantiations of one template are shown. The library's \
        templates are left out. It needs Clang.",
    since: None,
    clause: "temp.inst",
    example: "template <class... Numbers>\nauto sum(Numbers... n) { return (... + n); }\n\ndouble total = sum(1, 2.5);\n",
    action: Action {
        remarks: Some(brief::defaults),
        in_brief: Some(brief::decisions),
        differences: Some(meaning::differences),
        ..Action::rewrite(plan)
    },
};

/// How many instantiations of one definition are shown.
const MOST_SHOWN: usize = 12;

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    if cx.facts.is_empty() {
        return keep_all(cx, plan);
    }
    let (instances, counts) = find(cx, plan);
    let placement = Placement::new(cx, &instances);
    let mut members: HashMap<TokenId, Vec<_>> = HashMap::new();
    for (class, member, pattern) in instance::outside_members(cx) {
        members.entry(class).or_default().push((member, pattern));
    }
    let (mut shown, mut texts) = (BTreeMap::<TokenId, Vec<Shown>>::new(), HashSet::new());
    for &index in &placement.order {
        let instance = &instances[index];
        let (name, members) =
            (instance.pattern.name, members.get(&instance.pattern.name).map_or(&[][..], Vec::as_slice));
        // Instantiations share their text, so their number tells their rewrites apart.
        let site = Span::new(cx.syntax.offset(name), cx.syntax.offset(name) + 1 + index);
        let mut definitions = cx.syntax.statement_at(name).into_iter().map(|definition| cx.syntax.span(definition.run));
        let mut outside = members.iter().filter_map(|(member, _)| member.cover());
        if definitions.any(|span| cx.touches_frame(span)) || outside.any(|span| cx.touches_frame(span)) {
            plan.keep(cx.syntax.token_span(name), "Each instantiation would repeat the frame of a coroutine.");
            continue;
        }
        let showing = Showing { cx, instance, members, placement: &placement, index, site };
        match showing.rewrite(plan.objections(site)) {
            Ok((_, about)) if !texts.insert((name, about.written.text.clone(), about.written.legend.clone())) => {}
            Ok((rewrite, about)) => match plan.refusal(&rewrite) {
                Some(reason) => plan.keep(cx.syntax.token_span(name), reason),
                None => shown.entry(name).or_default().extend(plan.add(rewrite).then_some(about)),
            },
            Err(reason) => plan.keep(cx.syntax.token_span(name), reason),
        }
    }
    for (name, all) in shown {
        plan.note(cx.syntax.token_span(name), note(&all, counts[&name]));
    }
}

fn keep_all(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let syntax = cx.syntax;
    if let Some(first) = syntax.template_starts().min() {
        plan.keep(syntax.token_span(first), "Only a compiler can tell which instantiations the example needs.");
    }
}

/// The instantiations to show, and how many there are in all, by the name token of their definition.
fn find<'a>(cx: &Context<'a>, plan: &mut Plan<'_>) -> (Vec<Instance<'a>>, HashMap<TokenId, usize>) {
    let (mut instances, mut counts) = (Vec::new(), HashMap::new());
    for node in cx.facts.nodes().filter(|&node| instance::is_instantiation(node)) {
        let Some(cover) = node.cover() else { continue };
        match Pattern::of(cx, node) {
            None => plan.keep(
                cover,
                "This template's text cannot be filled in, because a macro or an unusual declarator hides its shape.",
            ),
            Some(pattern) if pattern.is_helper(cx) => {}
            Some(pattern) if node.is_invalid() || cx.facts.error_in(cx.syntax.span(pattern.run)).is_some() => {
                plan.keep(cx.syntax.token_span(pattern.name), "An error in it leaves its instantiations incomplete.");
            }
            Some(pattern) => {
                let count = counts.entry(pattern.name).or_insert(0);
                *count += 1;
                instances.extend((*count <= MOST_SHOWN).then(|| Instance::new(cx, node, pattern)));
            }
        }
    }
    (instances, counts)
}

fn note(shown: &[Shown], count: usize) -> String {
    let mut titles: Vec<&str> = shown.iter().map(|one| one.title.as_str()).collect();
    titles.dedup();
    let mut text = match &titles[..] {
        _ if count > MOST_SHOWN => {
            format!("The compiler makes {count} instantiations, of which {} are shown.", titles.len())
        }
        [only] if shown.iter().any(|one| one.has_unknown_constant) && count > 1 => {
            format!("The compiler makes {count} separate instantiations of the form `{only}`.")
        }
        [only] => format!("The compiler makes `{only}` from this template."),
        [_, _] | [_, _, _] => format!("The compiler makes {} from this template.", wording::quoted(&titles)),
        _ => format!("The compiler makes {} separate instantiations of this template.", titles.len()),
    };
    if shown.iter().any(|one| one.written.resolved_branches) {
        text += " Of an `if constexpr`, only the branch taken is instantiated.";
    }
    if shown.iter().any(|one| one.written.omissions.has_functions) {
        text += " A member function that is never used gets no body.";
    }
    if let Some(one) = shown.iter().find(|one| !one.written.omissions.variables.is_empty()) {
        let names = wording::quoted(&one.written.omissions.variables);
        text += &format!(" Nothing uses {names} of `{}`, and such a static member is never defined.", one.title);
    }
    if shown.iter().any(|one| one.written.drops_constexpr) {
        text += " `constexpr` is left out where nothing needs it and the code may not qualify.";
    }
    let mut comments = shown.iter().filter_map(|one| Some((&one.title, one.obstacle.as_ref()?)));
    if let Some((title, obstacle)) = comments.next() {
        text += &match shown.len() {
            1 => format!(" It is shown as a comment, because {obstacle}."),
            _ if comments.filter(|other| other.1 == obstacle).count() + 1 == shown.len() => {
                format!(" They are shown as comments, because {obstacle}.")
            }
            _ => format!(" `{title}` is shown as a comment, because {obstacle}."),
        };
    }
    text
}
