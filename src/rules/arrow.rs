//! `node->next` becomes `(*node).next`.

use std::collections::{BTreeMap, HashSet};

use crate::base::span::Span;
use crate::facts::{CastKind, Kind, Node};
use crate::rulekit::{Action, Context, Decision, Plan, Rank, Remark, Remarks, Rewrite, Rule, code};
use crate::rules::helpers::known_value::last_given;
use crate::rules::helpers::survey::{quoted, remark_on, survey};
use crate::syntax::Declared;
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "Built-in `p->m` as `(*p).m`",
    explanation: "On a pointer, `p->m` is defined as `(*p).m`: the pointer is followed, and the member is taken \
        from the object that it points to. The parentheses are needed because `.` binds tighter than `*`. In the \
        same way `p->*m` is `(*p).*m`. `explain` points out an arrow on a pointer that is always null.",
    limits: "The `->` of an iterator or a smart pointer is a function call, which the `operator` rule shows. In a \
        template an arrow is lowered only if it is built in for every instantiation.",
    since: None,
    clause: "expr.ref",
    example: "struct Node { int value; Node* next; };\nNode last{2, nullptr}, first{1, &last};\n\
        int second = first.next->value;\n",
    action: Action { in_brief: Some(in_brief), ..Action::rewrite(plan) },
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
    for (mark, arrow) in arrows {
        match arrow.pointer {
            Some(_) if arrow.is_overloaded => {
                plan.keep(mark, "This `->` is built in for some instantiations and overloaded for others.");
            }
            Some(pointer) => {
                let (site, dot) = (pointer.to(mark), if mark.of(&syntax.text) == "->" { "." } else { ".*" });
                let (mut rewrite, quoted) = (Rewrite::at(site), cx.quote_original(pointer));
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
fn from_facts(cx: &Context<'_>) -> BTreeMap<Span, Arrow> {
    let mut arrows = BTreeMap::<Span, Arrow>::new();
    for node in cx.facts.nodes().filter(|node| !node.is_synthetic()) {
        let is_call = node.calls_operator("->") || node.calls_operator("->*");
        let left = match is_call {
            true => node.arguments().next(),
            false => node.operand().filter(|_| node.is_arrow() || node.operator() == "->*"),
        };
        let Some(left) = left.map(Node::as_written).filter(|left| !left.is_implicit() && !left.calls_operator("->"))
        else {
            continue;
        };
        let Some(span) = cx.editable(left).filter(|_| cx.editable(node).is_some()) else { continue };
        let operator = cx.syntax.operator_after(span);
        if !matches!(operator.symbol, "->" | "->*") || cx.is_in_helper(node) {
            continue;
        }
        let arrow = arrows.entry(cx.syntax.token_span(operator.token)).or_default();
        match left.ty() {
            Some(Type::Pointer { .. } | Type::Array { .. }) if holds_together(left) => arrow.pointer = Some(span),
            _ if node.in_pattern() && !is_call => arrow.is_dependent = true,
            _ => arrow.is_overloaded = true,
        }
    }
    arrows
}

/// Whether a `*` before it applies to all of it, which in `a->*b->*c` it would not.
fn holds_together(left: Node<'_>) -> bool {
    !left.is(Kind::BinaryOperator)
}

/// Finds arrows after `this` and after declared pointers, where the compiler gives no tree.
fn from_text(cx: &Context<'_>, plan: &mut Plan<'_>, arrows: &mut BTreeMap<Span, Arrow>) {
    let (syntax, mut unknown) = (cx.syntax, HashSet::new());
    for found in syntax.named_arrows() {
        let (name, operand) = (found.name, syntax.span(found.operand));
        if arrows.contains_key(&found.arrow) {
            continue;
        }
        let is_variable = |what: &Declared| matches!(what, Declared::Variable { .. } | Declared::Field);
        let ty = cx.named_type(found.operand);
        if name == "this" || matches!(ty, Some(Type::Pointer { .. } | Type::Array { .. })) {
            let pointer = Some(operand).filter(|&span| !cx.is_stringized(span));
            arrows.insert(found.arrow, Arrow { pointer, ..Arrow::default() });
        } else if ty.is_none()
            && syntax.lookup(found.operand.start).is_none_or(|declared| is_variable(&declared.what))
            && unknown.insert(name)
        {
            let reason =
                format!("The type of `{name}` is not known, and `{name}->` is `(*{name}).` only for a pointer.");
            plan.keep(operand.to(found.arrow), reason);
        }
    }
}

fn in_brief(cx: &Context<'_>, remarks: &mut Remarks) {
    survey(cx, remarks, &[through_null]);
}

fn through_null<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let pointer = node.operand().filter(|_| node.is(Kind::MemberExpr) && node.is_arrow())?;
    let value = last_given(cx, pointer.bare())?;
    let is_null = value.casts(CastKind::NullToPointer) && !node.target().is_some_and(Node::is_static);
    if !is_null || node.is_unevaluated() {
        return None;
    }
    let note = format!(
        "{} is null, and `->` follows it. That is undefined behaviour, even for a member function that uses no data.",
        quoted(cx, pointer)?
    );
    let remark = remark_on(node, Rank::Hazard)?.comment("undefined: the pointer is null");
    Some(remark.note(note, "expr.ref").about(Decision::Value))
}
