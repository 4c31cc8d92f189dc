mod dangling;
mod destructors;
mod flow;
mod notices;
mod objects;
mod probes;
mod temporaries;

use std::collections::{BTreeMap, HashSet};

use destructors::Destructors;
use flow::Flow;
use notices::{Notice, Place, Side, Topic};

use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule};
use crate::rules::helpers::comments;

pub static RULE: Rule = Rule {
    summary: "Where destructors run, and in which order, as comments",
    explanation: "Every way out of a scope destroys its objects, last built first: the closing brace, `return`, \
        `break`, `continue`, `goto` and an exception. A temporary dies sooner, at the end of its full-expression, \
        unless a reference is bound directly to it. After a destructor's body come the members, then the bases.",
    limits: "They are comments, because calling a destructor would destroy the object twice. Objects with trivial \
        destructors are left out, and so are the library's default arguments, and by-value parameters that are mere \
        strings or containers of numbers. Unwinding is shown at each `throw`, not at each call that may throw. \
        Where the standard leaves the order open, it is Clang's. A template is shown for \
        its instantiations. Coroutines are kept. It needs a compiler.",
    since: None,
    clause: "class.temporary",
    example: "auto first = std::make_unique<int>(1);\nauto second = std::make_unique<int>(2);\n\
        std::string_view name = std::string(\"gone\");\n",
    action: Action { probe: Some(probes::probe), ..Action::rewrite(plan) },
};

/// What one instantiation of a function or class has to say at a place.
type Said<'a> = (Node<'a>, Vec<Notice>);

/// By where their text starts, and whether they are functions.
type Subjects<'a> = BTreeMap<(Option<usize>, bool), Vec<Node<'a>>>;

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    if cx.facts.is_empty() {
        if !cx.syntax.tokens.is_empty() {
            plan.keep(cx.syntax.token_span(0), "Only a compiler can tell which objects have destructors to run.");
        }
        return;
    }
    let destructors = Destructors::new(cx);
    let mut found = BTreeMap::<Place, Vec<(Vec<String>, Vec<Notice>)>>::new();
    let subjects = by_text(cx, plan);
    keep_uninstantiated(cx, plan, &subjects);
    for instances in subjects.values() {
        let mut places = BTreeMap::<Place, Vec<Said<'_>>>::new();
        for &node in instances {
            for notice in Flow::of(&destructors, node) {
                let said = places.entry(notice.place).or_default();
                match said.last_mut().filter(|last| last.0 == node) {
                    Some(last) => last.1.push(notice),
                    None => said.push((node, vec![notice])),
                }
            }
        }
        for (place, said) in places {
            found.entry(place).or_default().push(merge(cx, said, instances.len()));
        }
    }
    if let Some(notice) = objects::at_exit(&destructors) {
        found.entry(notice.place).or_default().push((notice.lines.clone(), vec![notice]));
    }
    let mut explained = HashSet::new();
    // In a block of one line the last comments share a statement, and those of the closing brace go second.
    let (last, others): (Vec<_>, Vec<_>) = found.into_iter().partition(|(place, _)| place.side == Side::Last);
    for (place, all) in others.into_iter().chain(last) {
        let (lines, notices): (Vec<_>, Vec<_>) = all.into_iter().unzip();
        let Some(mut rewrite) = place.write(cx, &lines.concat()) else { continue };
        for topic in notices.into_iter().flatten().flat_map(|notice| notice.topics) {
            explain(&mut rewrite, topic, &mut explained);
        }
        plan.add(rewrite);
    }
    if let Some(error) = cx.facts.errors().next() {
        plan.keep(error.span, "Destructors that depend on what the compiler could not read are not shown.");
    }
}

/// A point that holds for many places is made at the first.
fn explain(rewrite: &mut Rewrite, topic: Topic, explained: &mut HashSet<std::mem::Discriminant<Topic>>) {
    if explained.insert(std::mem::discriminant(&topic)) {
        let clause = topic.clause();
        rewrite.note(topic.note());
        rewrite.cite(clause);
    }
}

/// The functions, classes and initializers to describe, with the instantiations of one text together.
fn by_text<'a>(cx: &Context<'a>, plan: &mut Plan<'_>) -> Subjects<'a> {
    let mut all = BTreeMap::<_, Vec<_>>::new();
    for node in cx.facts.nodes().filter(|node| !node.in_pattern() && !node.is_synthetic()) {
        let start = if node.is_function() {
            let Some(body) = flow::body(node) else { continue };
            if node.evaluated().any(|part| matches!(part.kind(), Kind::CoroutineBodyStmt | Kind::StmtExpr)) {
                let span = Span::empty(body.start().or(node.start()).unwrap_or(0));
                plan.keep(span, "The lifetimes in a coroutine, or around a statement expression, are not shown.");
                continue;
            }
            body.start()
        } else if node.is_defined_class() || objects::is_nonlocal(node) {
            let Some(name) = node.name_offset() else { continue };
            Some(name)
        } else {
            continue;
        };
        all.entry((start, node.is_function())).or_default().push(node);
    }
    all
}

fn keep_uninstantiated(cx: &Context<'_>, plan: &mut Plan<'_>, subjects: &Subjects<'_>) {
    // That rule writes each instantiation out, and the comments go there.
    if cx.rules.has(RuleName::Template) {
        return;
    }
    let may_need_one =
        |local: Node<'_>| local.is(Kind::VarDecl) && local.ty().is_some_and(|ty| !ty.is_scalar() && !ty.is_reference());
    for body in cx.facts.written().filter(|node| node.in_pattern() && node.is_function()).filter_map(flow::body) {
        let Some(start) = body.start().filter(|&start| !subjects.contains_key(&(Some(start), true))) else { continue };
        if body.evaluated().any(may_need_one) {
            plan.keep(Span::new(start, start + 1), "Nothing instantiates this template, so its types are unknown.");
        }
    }
}

/// The lines for one place, labelled by instantiation unless all of them agree.
fn merge(cx: &Context<'_>, said: Vec<Said<'_>>, instances: usize) -> (Vec<String>, Vec<Notice>) {
    let (mut groups, mut notices) = (Vec::<(Vec<String>, Vec<Node<'_>>)>::new(), Vec::new());
    for (node, own) in said {
        let lines: Vec<_> = own.iter().flat_map(|notice| notice.lines.clone()).collect();
        match groups.iter_mut().find(|group| group.0 == lines) {
            Some(group) => group.1.push(node),
            None => groups.push((lines, vec![node])),
        }
        notices.extend(own);
    }
    let labelled = |(lines, nodes): (Vec<String>, Vec<Node<'_>>)| {
        let label = (nodes.len() < instances && nodes[0].in_instance()).then(|| comments::instantiations(cx, &nodes));
        lines.into_iter().map(move |line| match &label {
            Some(label) if !line.starts_with(' ') => format!("in {label}, {line}"),
            _ => line,
        })
    };
    (groups.into_iter().flat_map(labelled).collect(), notices)
}
