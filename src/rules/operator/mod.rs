//! `name += '!'` becomes `name.operator+=('!')`.

mod call;
mod chain;
mod naming;
mod notable;
mod notes;
mod order;

use std::collections::{HashMap, HashSet};

use call::{Call, Form};

use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule};
use crate::syntax::StatementId;

pub static RULE: Rule = Rule {
    summary: "Overloaded operators as the calls they are",
    explanation: "An operator with an operand of class or enumeration type may call a function: `a + b` is \
        `a.operator+(b)` for a member and `operator+(a, b)` otherwise. Postfix `++` passes a dummy `0`, `->` is \
        applied again until it gives a pointer, and since C++20 a comparison may be rewritten to use `==` or `<=>`, \
        with its operands in either order. A chain of `<<` on a stream is shown as one call after another. Some \
        operators order their operands, which a call does not; where that can matter, the first is stored beforehand.",
    limits: "Operators in templates and in the definitions of macros stay; the `template` and `macro` rules uncover \
        them. An operator is kept if the order of its operands matters and no statement can go before it. Whether \
        one of the library's operators is a member can differ between implementations.",
    since: None,
    clause: "over.match.oper",
    example: "std::string name = \"Ada\";\nname += '!';\nstd::cout << name << name.size() << '\\n';\n",
    action: Action { keeps_calls: true, in_brief: Some(notable::in_brief), ..Action::rewrite(plan) },
};

/// What the rewrites so far have done, which those around and after them build on.
struct Progress<'a, 'b> {
    cx: &'b Context<'a>,
    /// The operators that are now calls, and whether a `.` can follow each.
    lowered: HashMap<Span, bool>,
    /// The blocks that have been given a using-declaration, and for which operator.
    unhidden: HashSet<(Option<StatementId>, &'a str)>,
    explained: HashSet<String>,
    /// Whether the example overloads the comma.
    has_comma: bool,
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    plan.needs_compiler(cx, "which operators are overloaded");
    let mut calls: Vec<_> = cx.expressions().filter_map(|(node, span)| Call::read(cx, node, span)).collect();
    calls.retain(|call| !cx.is_in_helper(call.whole));
    // Operands first, because the parentheses around one depend on whether it has become a call.
    calls.sort_by_key(|call| (call.span.end, call.span.len()));
    calls.dedup_by_key(|call| call.span);
    let by_span: HashMap<Span, &Call<'_>> = calls.iter().map(|call| (call.span, call)).collect();
    let previous = |call: &Call<'_>| by_span.get(&call.previous_link(cx)?).copied().filter(|link| link.is_shift());
    let continued: HashSet<Span> = calls.iter().filter_map(previous).map(|link| link.span).collect();
    let has_comma = cx.syntax.overloads_comma();
    let mut progress =
        Progress { cx, has_comma, lowered: HashMap::new(), unhidden: HashSet::new(), explained: HashSet::new() };
    for last in calls.iter().filter(|call| !continued.contains(&call.span)) {
        let mut links: Vec<_> = std::iter::successors(Some(last), |link| previous(link)).collect();
        links.reverse();
        if !progress.split(plan, &links) {
            for (depth, link) in links.iter().enumerate() {
                progress.lower(plan, link, depth);
            }
        }
    }
    report_the_rest(cx, plan, &calls);
}

impl<'a> Progress<'a, '_> {
    /// `depth` is the number of links before it in a chain.
    fn lower(&mut self, plan: &mut Plan<'_>, call: &Call<'a>, depth: usize) {
        let (cx, mut rewrite) = (self.cx, Rewrite::at(call.span));
        if call.is_conditional(cx) {
            return plan.keep(call.span, "A preprocessing directive stands between this operator and its operands.");
        }
        let name = self.name(call, plan.objections(call.span).len(), &mut rewrite);
        let mut operands = self.operands(call);
        self.explain(call, &mut rewrite);
        if !order::is_lost(call, depth) {
            let is_whole = call.is_postfix() && call.form != Form::Arrow;
            let span = if is_whole { cx.with_spare_parentheses(call.whole, call.span) } else { call.span };
            rewrite.replace(span, cx.spaced(span, self.write(call, &name, operands)));
        } else if let Some((place, stored)) = order::store_right(self, call) {
            operands.1 = stored.name;
            place.put(cx, &mut rewrite, vec![stored.declaration], self.write(call, &name, operands), true);
            rewrite.note(order::why_stored(cx, call));
        } else {
            return plan.keep(call.span, order::why_kept(cx, call));
        }
        if plan.add(rewrite) {
            self.lowered.insert(call.span, call.is_postfix());
        }
    }
}

/// Says once for each template, and for each use of a macro, that its operators stay.
fn report_the_rest(cx: &Context<'_>, plan: &mut Plan<'_>, calls: &[Call<'_>]) {
    let read: HashSet<usize> = calls.iter().map(|call| cx.syntax.offset(call.token)).collect();
    let is_overloaded = |node: &Node<'_>| {
        node.is(Kind::CXXOperatorCallExpr) && node.callee().is_some_and(|callee| callee.is(Kind::DeclRefExpr))
    };
    let (mut templates, mut macros) = (HashSet::new(), HashSet::new());
    for node in cx.facts.nodes().filter(|node| is_overloaded(node) && !node.is_synthetic()) {
        let Some((callee, cover)) = node.callee().zip(node.cover()) else { continue };
        if node.in_pattern() || node.in_instance() {
            if !cx.is_generated(cover.start) && templates.insert(node.function().and_then(Node::name_offset)) {
                plan.note(cover, "Operators in a template stay, because each instantiation chooses its own functions.");
            }
        } else if let Some(invocation) = callee.cover().filter(|_| callee.in_macro())
            && !callee.start().is_some_and(|start| read.contains(&start))
            && !matches!(callee.target_name(), "operator()" | "operator[]" | "operator->")
            && macros.insert(invocation.start)
        {
            let name = cx.syntax.token_span(cx.syntax.token_at(invocation.start)).of(&cx.syntax.text);
            let function = callee.target_name();
            plan.keep(invocation, format!("`{function}` is called within the macro `{name}`, which is not rewritten."));
        }
    }
}
