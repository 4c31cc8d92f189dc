//! What surprises about a coroutine: when its body runs, an await that does not suspend, and what dangles in its frame.

use super::notes::name_coroutine;
use crate::base::standard::Standard;
use crate::facts::{Await, Call, Coroutine, Handover, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};

const CLAUSE: &str = "dcl.fct.def.coroutine";

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let coroutines: Vec<_> = cx.facts.nodes().filter(|node| !node.in_pattern()).filter_map(Coroutine::of).collect();
    if coroutines.is_empty() {
        return;
    }
    let mut started = Vec::new();
    for call in cx.facts.written().filter(|node| !node.in_pattern()).filter_map(Call::of) {
        let Some(called) = call.function().map(|function| function.first_declaration()) else { continue };
        let Some(&coroutine) = coroutines.iter().find(|found| found.function.first_declaration() == called) else {
            continue;
        };
        if let Some(hazard) = dangling_parameter(cx, call, coroutine).or_else(|| dangling_closure(cx, call, coroutine))
        {
            remarks.add(hazard);
        } else if !started.contains(&coroutine) && !is_awaited(call) {
            started.push(coroutine);
            remarks.extend(start(cx, call, coroutine));
        }
    }
    for coroutine in coroutines.iter().filter(|found| !found.node.in_instance()) {
        remarks.extend(coroutine.awaits().filter_map(|found| no_suspension(cx, found)));
        remarks.extend(coroutine.awaits().filter_map(|found| transformed(cx, found)));
        remarks.extend(swallowed_exception(*coroutine));
    }
}

/// Whether an await always gives control back, to a caller that alone can resume it.
pub fn always_suspends(found: Await<'_>) -> bool {
    let only_stops = found.await_suspend().is_some_and(|call| match call.function() {
        Some(own) => own.node.definition().is_some_and(|definition| !definition.evaluated().any(Node::is_call)),
        None => true,
    });
    found.is_ready() == Some(false) && found.handover() == Some(Handover::Resumer) && only_stops
}

/// Whether the full-expression of a call awaits, so that its temporaries may outlast the coroutine.
fn is_awaited(call: Call<'_>) -> bool {
    call.node.ancestors().take_while(|outer| outer.is_expression()).any(|outer| Await::of(outer).is_some())
}

fn start(cx: &Context<'_>, call: Call<'_>, coroutine: Coroutine<'_>) -> Option<Remark> {
    let initial = coroutine.initial_await()?;
    let name = name_coroutine(cx, coroutine).replace("this lambda", "the lambda");
    let remark = Remark::new(call.node.span()?, Rank::Surprising);
    if always_suspends(initial) {
        let note = format!(
            "The call only makes the frame of {name}: its `initial_suspend` suspends, so none of the body runs until it is resumed."
        );
        return Some(remark.comment("the body does not start yet").note(note, CLAUSE).making_point("lazy"));
    }
    let may_stop = initial.is_ready() == Some(true) && coroutine.awaits().any(|found| found.is_ready() != Some(true));
    let note = format!(
        "`initial_suspend` does not suspend, so {name} starts at once, and the call returns when it first suspends or ends."
    );
    may_stop.then(|| {
        Remark { rank: Rank::Selecting, ..remark }
            .comment("runs until it first suspends")
            .note(note, CLAUSE)
            .making_point("eager")
    })
}

fn no_suspension(cx: &Context<'_>, found: Await<'_>) -> Option<Remark> {
    let awaiter = super::notes::name_class(cx, found.awaiter)?;
    let remark = Remark::new(found.node.span()?, Rank::Surprising);
    if found.is_ready() == Some(true) {
        let note = format!(
            "`await_ready` of `{awaiter}` returns `true`, so `await_suspend` is not called and the coroutine goes straight on."
        );
        return Some(remark.comment("does not suspend").note(note, "expr.await"));
    }
    let declines = found.await_suspend()?.function()?.fixed_truth() == Some(false);
    let note = format!(
        "`await_suspend` of `{awaiter}` returns `false`, which resumes this coroutine without returning to its caller."
    );
    declines.then(|| remark.comment("goes on at once").note(note, "expr.await"))
}

fn transformed(cx: &Context<'_>, found: Await<'_>) -> Option<Remark> {
    let added = found.awaiter.performed().filter(|part| part.start() == found.node.start());
    let transform = added.filter_map(Call::of).find(|call| call.name() == "await_transform")?.function()?;
    let note = "The promise has an `await_transform`, so every `co_await` in the body awaits what that returns for its operand.";
    let name = cx.name_function(transform);
    let comment = format!("calls {}", name.split_once("::").map_or(name.as_str(), |(_, member)| member));
    Some(Remark::new(found.node.span()?, Rank::Selecting).comment(comment).note(note, "expr.await"))
}

fn swallowed_exception(coroutine: Coroutine<'_>) -> Option<Remark> {
    let is_uncaught = |part: &Node<'_>| {
        part.is(Kind::CXXThrowExpr)
            && part.function() == Some(coroutine.function.node)
            && !part.ancestors().any(|outer| outer.is(Kind::CXXTryStmt))
    };
    let throw = coroutine.body.performed().find(is_uncaught)?;
    let handler = coroutine.unhandled_exception()?.function()?.node.definition()?.body()?;
    let fate = if handler.children().next().is_none() { ", which here does nothing, so it is lost" } else { "" };
    let note =
        format!("An exception that leaves a coroutine's body goes to the promise's `unhandled_exception`{fate}.");
    let remark = Remark::new(throw.span()?, Rank::Surprising).comment("goes to unhandled_exception()");
    Some(remark.note(note, CLAUSE))
}

/// Whether some use can only run after the call has returned.
fn runs_after_return<'a>(coroutine: Coroutine<'a>, mut uses: impl Iterator<Item = Node<'a>>) -> bool {
    if coroutine.initial_await().is_some_and(always_suspends) {
        return uses.next().is_some();
    }
    let stop = coroutine.awaits().find(|&found| always_suspends(found));
    stop.is_some_and(|stop| uses.any(|name| stop.node.precedes(name) && !stop.node.holds(name)))
}

fn is_temporary(argument: Node<'_>) -> bool {
    let mut wrappers = argument.performed().take_while(|part| part.is_wrapper() || part.is(Kind::ParenExpr));
    wrappers.any(|part| part.is(Kind::MaterializeTemporaryExpr))
}

/// Whether the result of a call outlives the temporaries of its full-expression. C++23 keeps those of a loop's range.
fn outlives_temporaries(cx: &Context<'_>, call: Call<'_>) -> bool {
    let user = call.node.ancestors().find(|outer| !outer.is_wrapper() && !outer.is(Kind::ParenExpr));
    user.is_some_and(|user| match user.kind() {
        Kind::VarDecl => !user.is_implicit() || cx.standard < Standard::Cxx23,
        kind => kind == Kind::ReturnStmt,
    })
}

fn dangling_parameter(cx: &Context<'_>, call: Call<'_>, coroutine: Coroutine<'_>) -> Option<Remark> {
    let mut pairs = coroutine.function.parameters().zip(call.arguments());
    let (parameter, argument) = pairs.find(|&(parameter, argument)| {
        let uses = coroutine.body.performed().filter(|name| name.target() == Some(parameter));
        parameter.has_reference_type() && is_temporary(argument) && runs_after_return(coroutine, uses)
    })?;
    let name = parameter.name();
    let note = format!(
        "The frame copies the reference `{name}`, not the temporary that it is bound to. That ends with this statement, before the body is resumed and uses it."
    );
    let remark = Remark::new(argument.span()?, Rank::Hazard).comment(format!("{name} will dangle"));
    outlives_temporaries(cx, call).then(|| remark.note(note, CLAUSE).about(Decision::Lifetime))
}

/// A temporary closure, or other object, whose members the body uses.
fn dangling_closure(cx: &Context<'_>, call: Call<'_>, coroutine: Coroutine<'_>) -> Option<Remark> {
    call.object().filter(|&object| is_temporary(object) && outlives_temporaries(cx, call))?;
    let is_closure = coroutine.function.class()?.node.is_closure();
    let is_captured = |name: &Node<'_>| {
        let variable = name.target().filter(|_| name.is(Kind::DeclRefExpr) && !name.is_non_odr_use());
        variable.is_some_and(|variable| {
            variable.function().is_some()
                && !variable.is_static()
                && !variable.is_function()
                && !coroutine.function.node.holds(variable)
                && !variable.is(Kind::EnumConstantDecl)
        })
    };
    let uses = coroutine.body.performed().filter(|part| part.is(Kind::CXXThisExpr) || is_closure && is_captured(part));
    let (comment, note) = match is_closure {
        true => (
            "the captures will dangle",
            "Captures live in the closure, not in the frame, which only points to it. The closure is a temporary that ends with this statement, before the body is resumed and uses them.",
        ),
        false => (
            "this will dangle",
            "The frame holds only `this`. The object is a temporary that ends with this statement, before the body is resumed and uses it.",
        ),
    };
    let remark = Remark::new(call.node.span()?, Rank::Hazard).comment(comment).note(note, CLAUSE);
    runs_after_return(coroutine, uses).then(|| remark.about(Decision::Lifetime))
}
