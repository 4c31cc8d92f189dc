use std::collections::{BTreeMap, HashSet};

use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule, code};
use crate::syntax::{Declared, Run};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "Built-in `p->m` as `(*p).m`",
    explanation: "On a pointer, `p->m` is defined as `(*p).m`: the pointer is followed, and the member is taken \
        from the object that it points to. The parentheses are needed because `.` binds tighter than `*`. In the \
        same way `p->*m` is `(*p).*m`.",
    limits: "The `->` of an iterator or a smart pointer is a function call, which the `operator` rule shows. In a \
        template an arrow is lowered only if it is built in for every instantiation.",
    since: None,
    clause: "expr.ref",
    example: "struct Node { int value; Node* next; };\nNode last{2, nullptr}, first{1, &last};\n\
        int second = first.next->value;\n",
    action: Action::rewrite(plan),
};

/// What the compiler says of one arrow in the text, over all instantiations.
#[derive(Default)]
struct Arrow {
    pointer: Option<Span>,
    is_overloaded: bool,
    is_dependent: bool,
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let (syntax, mut arrows) = (cx.syntax, from_facts(cx));
    if !cx.facts.is_clean() {
        from_text(cx, plan, &mut arrows);
    }
    let mut is_explained = false;
    for (token, arrow) in arrows {
        let mark = syntax.token_span(token);
        match arrow.pointer {
            Some(_) if arrow.is_overloaded => {
                plan.keep(mark, "This `->` is built in for some instantiations and overloaded for others.");
            }
            Some(pointer) => {
                let (site, dot) = (pointer.to(mark), if syntax.word(token) == "->" { "." } else { ".*" });
                let (mut rewrite, quoted) = (Rewrite::at(site), syntax.quote(pointer));
                rewrite.replace(site, code!["(*", pointer, ")", Span::new(pointer.end, mark.start), dot]);
                if !cx.is_generated(mark.start) && !std::mem::replace(&mut is_explained, true) {
                    rewrite.note(format!("{quoted} is a pointer, so the member is taken from what it points to."));
                }
                plan.add(rewrite);
            }
            None if arrow.is_dependent && !arrow.is_overloaded => {
                plan.keep(mark, "Whether this `->` is built in depends on a template argument.");
            }
            None => {}
        }
    }
}

/// By the token of the arrow.
fn from_facts(cx: &Context<'_>) -> BTreeMap<usize, Arrow> {
    let mut arrows = BTreeMap::<usize, Arrow>::new();
    for node in cx.facts.nodes().filter(|node| !node.is_synthetic()) {
        let is_call = node.is(Kind::CXXOperatorCallExpr)
            && node.callee().is_some_and(|callee| matches!(callee.target_name(), "operator->" | "operator->*"));
        let left = node.child(usize::from(is_call)).filter(|_| is_call || node.is_arrow() || node.operator() == "->*");
        let Some(left) = left.map(Node::as_written).filter(|left| !left.is_implicit() && !is_arrow_call(*left)) else {
            continue;
        };
        let Some(span) = cx.editable(left).filter(|_| cx.editable(node).is_some()) else { continue };
        let token = cx.syntax.run(span).end;
        if !matches!(cx.syntax.word(token), "->" | "->*") {
            continue;
        }
        let arrow = arrows.entry(token).or_default();
        match left.ty() {
            Some(Type::Pointer { .. } | Type::Array { .. }) if holds_together(left) => arrow.pointer = Some(span),
            _ if node.in_pattern() && !is_call => arrow.is_dependent = true,
            _ => arrow.is_overloaded = true,
        }
    }
    arrows
}

fn is_arrow_call(node: Node<'_>) -> bool {
    node.is(Kind::CXXOperatorCallExpr) && node.callee().is_some_and(|callee| callee.target_name() == "operator->")
}

/// Whether a `*` before it applies to all of it, which in `a->*b->*c` it would not.
fn holds_together(left: Node<'_>) -> bool {
    !left.is(Kind::BinaryOperator)
}

/// Finds arrows after `this` and after declared pointers, where the compiler gives no tree.
fn from_text(cx: &Context<'_>, plan: &mut Plan<'_>, arrows: &mut BTreeMap<usize, Arrow>) {
    let (syntax, mut unknown) = (cx.syntax, HashSet::new());
    for token in syntax.all().iter().filter(|&at| at > 0 && syntax.word(at) == "->") {
        let (name, left) = (syntax.before(token), Run::one(token - 1));
        if arrows.contains_key(&token) || name != "this" && !syntax.is_free_name(left.start) {
            continue;
        }
        let is_variable = |what: &Declared| matches!(what, Declared::Variable { .. } | Declared::Field);
        let ty = cx.named_type(left);
        if name == "this" || matches!(ty, Some(Type::Pointer { .. } | Type::Array { .. })) {
            let pointer = Some(syntax.span(left)).filter(|&span| !cx.is_stringized(span));
            arrows.insert(token, Arrow { pointer, ..Arrow::default() });
        } else if ty.is_none()
            && syntax.lookup(left.start).is_none_or(|found| is_variable(&found.what))
            && unknown.insert(name)
        {
            let reason =
                format!("The type of `{name}` is not known, and `{name}->` is `(*{name}).` only for a pointer.");
            plan.keep(syntax.span(Run::new(left.start, token + 1)), reason);
        }
    }
}
