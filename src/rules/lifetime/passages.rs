//! Follows every function and class, and joins what the instantiations of one text say at one place.

use std::collections::BTreeMap;

use super::destructors::Destructors;
use super::flow::{self, Flow};
use super::notices::{Event, Notice, Place};
use super::objects;
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Remarks};
use crate::rules::helpers::comments;

/// The comment on one event.
pub struct Passage {
    pub place: Place,
    pub event: Event,
    pub lines: Vec<String>,
    /// What each instantiation says.
    pub notices: Vec<Notice>,
}

/// What one instantiation of a function or class has to say at a place.
type Said<'a> = (Node<'a>, Vec<Notice>);

/// By where their text starts, and whether they are functions.
type Subjects<'a> = BTreeMap<(Option<usize>, bool), Vec<Node<'a>>>;

/// In the order of the text, and at one place in the order in which things happen.
pub fn find<'a>(destructors: &'a Destructors<'a>, remarks: &mut Remarks) -> Vec<Passage> {
    let cx = destructors.cx;
    let subjects = by_text(cx, remarks);
    keep_uninstantiated(cx, remarks, &subjects);
    let mut passages = Vec::new();
    for instances in subjects.values() {
        let mut events = BTreeMap::<(Place, Event), Vec<Said<'_>>>::new();
        for &node in instances {
            for notice in Flow::of(destructors, node) {
                let said = events.entry((notice.place, notice.event)).or_default();
                match said.last_mut().filter(|last| last.0 == node) {
                    Some(last) => last.1.push(notice),
                    None => said.push((node, vec![notice])),
                }
            }
        }
        for ((place, event), said) in events {
            let (lines, notices) = merge(cx, said, instances.len());
            passages.push(Passage { place, event, lines, notices });
        }
    }
    if let Some(notice) = objects::at_exit(destructors) {
        let lines = notice.lines.clone();
        passages.push(Passage { place: notice.place, event: notice.event, lines, notices: vec![notice] });
    }
    passages.sort_by_key(|passage| (passage.place, passage.event));
    passages
}

/// The functions, classes and initializers to describe, with the instantiations of one text together.
fn by_text<'a>(cx: &Context<'a>, remarks: &mut Remarks) -> Subjects<'a> {
    let mut all = BTreeMap::<_, Vec<_>>::new();
    for node in cx.facts.nodes().filter(|node| !node.in_pattern() && !node.is_synthetic()) {
        let start = if node.is_function() {
            let Some(body) = flow::body(node) else { continue };
            let span = Span::empty(body.start().or(node.start()).unwrap_or(0));
            if body.is(Kind::CoroutineBodyStmt) {
                if !cx.rules.has(RuleName::Coroutine) {
                    remarks.keep(span, "The rule `coroutine` shows where the objects of a coroutine are destroyed.");
                }
                continue;
            }
            if node.evaluated().any(|part| part.is(Kind::StmtExpr)) {
                remarks.keep(span, "The lifetimes around a statement expression are not shown.");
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

fn keep_uninstantiated(cx: &Context<'_>, remarks: &mut Remarks, subjects: &Subjects<'_>) {
    let may_need_one =
        |local: Node<'_>| local.is(Kind::VarDecl) && local.ty().is_some_and(|ty| !ty.is_scalar() && !ty.is_reference());
    for body in cx.facts.written().filter(|node| node.in_pattern() && node.is_function()).filter_map(flow::body) {
        let Some(start) = body.start().filter(|&start| !subjects.contains_key(&(Some(start), true))) else { continue };
        if body.evaluated().any(may_need_one) {
            remarks.keep(Span::new(start, start + 1), "Nothing instantiates this template, so its types are unknown.");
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
