//! What the panel says of a coroutine, be it lowered or kept.

use super::lowering::Lowering;
use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{Await, Coroutine, Handover, Node};
use crate::rulekit::{Context, Plan};
use crate::syntax::Statement;
use crate::types::Type;

pub const MODEL: &str = "The frame's layout is a model of what Clang and GCC do, not a rule of the standard: two \
    function pointers and then the promise, which is where `std::coroutine_handle` looks for them.";

/// Such as "`count`", or "this lambda" for the operator of a closure, whether or not that has been lowered.
pub fn name_coroutine(cx: &Context<'_>, coroutine: Coroutine<'_>) -> String {
    let function = coroutine.function;
    let is_closure = function.class().is_some_and(|class| class.node.is_closure());
    let is_lowered_lambda = function.node.name_offset().is_some_and(|name| cx.is_generated(name));
    if is_closure || is_lowered_lambda { "this lambda".to_owned() } else { format!("`{}`", function.name()) }
}

/// The type of a node, without `const`.
pub fn name_class(cx: &Context<'_>, node: Node<'_>) -> Option<String> {
    let ty = node.ty().filter(|ty| !ty.any(&mut |part| part.name().contains("dependent")))?;
    Some(cx.name_type(&ty.unqualified(), node))
}

fn name_promise(cx: &Context<'_>, coroutine: Coroutine<'_>) -> Option<String> {
    let member = |result: Type| format!("{}::promise_type", result.unqualified());
    let by_result = coroutine.return_type().filter(|_| !cx.syntax.mentions("coroutine_traits")).map(member);
    by_result.or_else(|| name_class(cx, coroutine.promise()?))
}

impl Lowering<'_, '_> {
    pub fn describe(&mut self) {
        let cx = self.cx;
        let Some(promise) = name_promise(cx, self.written) else { return };
        let parameters = self.coroutine.function.parameters();
        let variables = self.locals.iter().filter(|local| local.is_in_frame).map(|local| local.variable);
        let is_authors =
            |node: &Node<'_>| !node.name().is_empty() && node.name_offset().is_some_and(|at| !cx.is_generated(at));
        let mut held = Vec::new();
        for name in parameters.chain(variables).filter(is_authors).map(|node| format!("`{}`", node.name())) {
            held.extend((!held.contains(&name)).then_some(name));
        }
        let with = if held.is_empty() { String::new() } else { format!(", and also {}", wording::listed(&held)) };
        let beginning = match self.coroutine.initial_await().and_then(Await::is_ready) {
            Some(true) => " The body starts at once, because `initial_suspend` does not suspend.",
            Some(false) if self.coroutine.initial_await().is_some_and(super::brief::always_suspends) => {
                " The body starts only when it is resumed, because `initial_suspend` suspends."
            }
            _ => "",
        };
        self.rewrite.note(format!(
            "A call of {} makes a frame that holds its promise (`{promise}`){with}.{beginning}",
            name_coroutine(cx, self.coroutine)
        ));
        if self.written != self.coroutine {
            self.rewrite.note(
                "Each instantiation has a frame of its own. The form shown serves those that this example makes.",
            );
        }
        if self.coroutine.fills_promise_with_values() {
            self.rewrite
                .note("The promise has no constructor, so Clang initializes its first members from the parameters.");
        }
        let transfer = self.suspensions.iter().find(|found| found.handover() == Some(Handover::Transfer));
        if let Some(span) = transfer.and_then(|found| found.node.span()) {
            self.rewrite.note_at(
                span,
                "`await_suspend` returns a handle here, and that coroutine runs next in place of the resumer.",
            );
            self.rewrite.cite("expr.await");
        }
    }
}

pub fn describe_kept(
    cx: &Context<'_>,
    body: &Statement,
    mut suspensions: Vec<Span>,
    compiled: &[Coroutine<'_>],
    plan: &mut Plan<'_>,
) {
    let site = cx.syntax.token_span(body.run.start);
    let promise = compiled.first().and_then(|&coroutine| name_promise(cx, coroutine));
    let promise =
        promise.or_else(|| Some(format!("{}::promise_type", cx.syntax.spelling(cx.syntax.written_result(body)?))));
    let promise = promise.map_or("the `promise_type` of its return type".to_owned(), |name| format!("`{name}`"));
    plan.note(site, format!("This coroutine's promise type is {promise}. It awaits `initial_suspend()` before its body, and `final_suspend()` after it."));
    let awaits: Vec<_> =
        compiled.iter().filter(|found| !found.node.in_pattern()).flat_map(|found| found.awaits()).collect();
    let first_token = |found: &Await<'_>| Some(cx.syntax.token_span(cx.syntax.token_at(found.node.start()?)));
    suspensions.extend(awaits.iter().filter_map(first_token));
    suspensions.sort();
    suspensions.dedup();
    for (keyword, number) in suspensions.into_iter().zip(1..) {
        let here = awaits.iter().filter(|found| found.node.start() == Some(keyword.start));
        let mut types: Vec<_> = here.filter_map(|found| name_class(cx, found.awaiter)).collect();
        types.dedup();
        let awaiter =
            if let [only] = &types[..] { format!(", whose awaiter has the type `{only}`") } else { String::new() };
        plan.note(keyword, format!("Suspension point {number} is this `{}`{awaiter}.", keyword.of(&cx.syntax.text)));
    }
}
