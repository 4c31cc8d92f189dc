//! ```cpp
//! Generator count(int n) {        Generator count(int n) {
//!     co_yield n;                     struct __Frame {
//! }                                       __Promise __promise;
//!                                         int n;
//!                                         void __run() {
//!                                             __awaiter_1 = __promise.yield_value(n);
//!                                             if (!__awaiter_1.await_ready()) { ... return; }
//!                                             __resume_1:
//!                                             __awaiter_1.await_resume();
//!                                         }
//!                                     };
//!                                     ...
//!                                 }
//! ```
//!
//! The frame is a local class, so the body keeps its access and its template parameters. Its variables become
//! members, so the body keeps their names.

mod awaits;
mod brief;
mod expressions;
mod frame;
mod helpers;
mod locals;
mod loops;
mod lowering;
mod members;
mod names;
mod notes;
mod parameters;
mod start;
mod statements;

use std::collections::BTreeSet;

use self::lowering::{Lowered, Lowering, Manner};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Coroutine, Kind, Node};
use crate::rulekit::{Action, Context, Plan, Rule};
use crate::syntax::{CoroutineSyntax, Form, Statement};

pub static RULE: Rule = Rule {
    summary: "A coroutine as its frame, the function that starts it, and the state machine that resumes it",
    explanation: "Calling a coroutine only makes a frame: the promise, copies of the parameters, a state, and room for \
        the variables and awaiters that live across a suspension. Each `co_await` asks its awaiter `await_ready`, \
        then records where to go on and calls `await_suspend`, and on resumption takes its value from `await_resume`. \
        `co_yield` awaits the promise's `yield_value`, and `co_return` calls its `return_value` or `return_void`. \
        The result runs with the real `std::coroutine_handle`. The sugars inside a coroutine are lowered with it, \
        because the frame has to hold their hidden variables.",
    limits: "The frame's layout is a model of what Clang and GCC do, not the standard's, and its size is not theirs. \
        Operands whose order is unspecified run from left to right. A coroutine is kept, with its promise type and \
        suspension points named, if it is a template that the example does not instantiate, has a parameter pack or a \
        function try block, or suspends in a macro or under `if constexpr`. An argument that is passed by value \
        before a suspension is destroyed before it, which the standard allows; Clang and GCC do it afterwards, so the \
        coroutine is kept if that destructor always does something. It needs a compiler.",
    since: Some(Standard::Cxx20),
    clause: "dcl.fct.def.coroutine",
    example: "struct Task {\n    struct promise_type {\n        Task get_return_object() { return {}; }\n        \
        std::suspend_never initial_suspend() { return {}; }\n        \
        std::suspend_never final_suspend() noexcept { return {}; }\n        void return_void() {}\n        \
        void unhandled_exception() {}\n    };\n};\n\nTask greet() {\n    co_await std::suspend_never{};\n    \
        std::puts(\"hello\");\n}\n",
    action: Action { in_brief: Some(brief::remark), ..Action::rewrite(plan) },
};

/// The lowering, or why the coroutine is kept.
type Outcome<T> = Result<T, String>;

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let mut declared = BTreeSet::new();
    let mut is_first = true;
    for written in coroutines(cx) {
        let site = cx.syntax.token_span(written.body.run.start);
        let compiled = compiled_at(cx, site);
        let lowered = lower(cx, written.body, &compiled, !plan.objections(site).is_empty());
        let mut needed = BTreeSet::new();
        let rewrite = lowered.map(|Lowered { mut rewrite, helpers }| {
            needed = &helpers - &declared;
            helpers::declare(cx, written.body, &needed, &mut rewrite);
            if is_first {
                rewrite.note(notes::MODEL);
            }
            rewrite
        });
        if plan.add_or_keep(site, rewrite) {
            declared.append(&mut needed);
            is_first = false;
        } else {
            notes::describe_kept(cx, written.body, written.suspensions, &compiled, plan);
        }
    }
}

/// Those that have a keyword in their text, and those whose keywords only the compiler sees, in macros.
fn coroutines<'a>(cx: &Context<'a>) -> Vec<CoroutineSyntax<'a>> {
    let syntax = cx.syntax;
    let mut all = syntax.coroutines();
    for compiled in cx.facts.written().filter_map(Coroutine::of) {
        let block = compiled.body.performed().filter(|part| part.is(Kind::CompoundStmt)).find_map(Node::start);
        let body = block.and_then(|brace| syntax.statement_at(syntax.token_at(brace)));
        let hidden = body.filter(|body| body.form == Form::Block && all.iter().all(|known| known.body.id != body.id));
        all.extend(hidden.map(|body| CoroutineSyntax { body, suspensions: Vec::new() }));
    }
    all.sort_by_key(|found| found.body.id);
    all
}

/// The coroutine whose block opens at a brace: as it is written, and each instantiation.
fn compiled_at<'a>(cx: &Context<'a>, brace: Span) -> Vec<Coroutine<'a>> {
    let blocks = cx.facts.at(Kind::CompoundStmt, brace.start);
    blocks.filter_map(|block| block.ancestors().take(3).find_map(Coroutine::of)).collect()
}

fn lower<'a>(cx: &Context<'a>, body: &'a Statement, compiled: &[Coroutine<'a>], is_retry: bool) -> Outcome<Lowered> {
    if !cx.facts.is_clean() {
        return Err("Only a compiler that accepts the whole example can tell what its awaiters are.".to_owned());
    }
    let (patterns, instances): (Vec<_>, Vec<_>) = compiled.iter().copied().partition(|found| found.node.in_pattern());
    let in_manner = |manner: Manner| -> Outcome<Option<Lowered>> {
        let one = |&instance: &Coroutine<'a>| {
            let written = patterns.first().copied().unwrap_or(instance);
            Lowering::new(cx, body, instance, written, manner).run()
        };
        let all: Vec<_> = instances.iter().map(one).collect();
        let mut all = all.into_iter().collect::<Outcome<Vec<_>>>()?.into_iter();
        let first = all.next().ok_or("The example does not instantiate it, so its awaiters are not known.")?;
        Ok(all.all(|other| other.rewrite.edits == first.rewrite.edits).then_some(first))
    };
    match in_manner(Manner { is_retry, suits_any_type: false })? {
        Some(lowered) => Ok(lowered),
        None => in_manner(Manner { is_retry, suits_any_type: true })?
            .ok_or_else(|| "Its instantiations need different frames.".to_owned()),
    }
}
