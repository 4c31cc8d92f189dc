//! The state of a `mutable` closure: it is the closure's own, lasts between calls, and is copied with it.

use std::collections::HashMap;

use super::{Held, Subject, captured};
use crate::base::wording;
use crate::facts::{Call, Category, Construction, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::changes::is_changed;

const CLAUSE: &str = "expr.prim.lambda.closure";

fn is_state<'a>(lambda: &Subject<'a>, held: &Held<'a>) -> bool {
    !held.member.is_by_reference() && !lambda.compiled.is_const() && lambda.uses_of(held).any(is_changed)
}

/// An init-capture is plainly the closure's own, unless it has the name of a variable outside.
pub fn changed_copy<'a>(lambda: &Subject<'a>, held: &Held<'a>) -> Option<Remark> {
    let name = held.name;
    let has_namesake = held.variable.is_some() || held.member.source_name() == Some(name);
    if !has_namesake || !is_state(lambda, held) {
        return None;
    }
    let made = match held.variable {
        Some(_) => captured::describe_copy(held),
        None => format!("The closure has a `{name}` of its own, initialized where the lambda is written."),
    };
    let note = format!(
        "{made} The body changes only that one, which keeps its value from call to call and is not tied to the `{name}` outside."
    );
    let remark = Remark::new(held.span, Rank::Surprising).comment(format!("changes its own copy of {name}"));
    Some(remark.note(note, CLAUSE).about(Decision::Copy).making_point(format!("state of {:?}", lambda.introducer())))
}

/// What changes in a closure from call to call.
#[derive(Default)]
struct State<'a> {
    members: Vec<&'a str>,
    statics: Vec<&'a str>,
}

impl<'a> State<'a> {
    fn of(lambda: &Subject<'a>) -> State<'a> {
        let members = lambda.held.iter().filter(|held| is_state(lambda, held)).map(|held| held.name);
        let statics =
            lambda.own_nodes().filter(|node| node.is(Kind::VarDecl) && node.is_static() && node.uses().any(is_changed));
        let mut state = State { members: members.collect(), statics: statics.map(Node::name).collect() };
        state.statics.dedup();
        state
    }
}

pub fn remark_on_copies<'a>(cx: &'a Context<'a>, remarks: &mut Remarks) {
    let mut by_type = HashMap::new();
    let mut by_keeper = HashMap::new();
    for node in cx.facts.nodes().filter(|node| node.is(Kind::LambdaExpr) && !node.in_pattern()) {
        let Some((start, lambda)) = node.start().zip(Subject::of(cx, node)) else { continue };
        by_type.entry(start).or_insert_with(|| State::of(&lambda));
        // A `std::function` that is assigned to may hold another closure by then.
        let keeper = lambda.keeper().filter(|keeper| keeper.holds(node) && !keeper.uses().any(is_changed));
        by_keeper.extend(
            keeper
                .filter(|keeper| keeper.ty().is_some_and(|ty| ty.name() == "function"))
                .map(|keeper| (keeper.key(), start)),
        );
    }
    for (node, _) in cx.expressions().filter(|_| !by_type.is_empty()) {
        let Some(source) = copied_name(node) else { continue };
        let wrapped = || by_keeper.get(&source.target()?.key()).copied();
        let state = source.ty().and_then(|ty| ty.closure()).or_else(wrapped).and_then(|lambda| by_type.get(&lambda));
        remarks.extend(state.and_then(|state| copy(node, source, state)));
    }
}

/// The variable that a construction copies, as a closure or into a `std::function`.
fn copied_name(node: Node<'_>) -> Option<Node<'_>> {
    let construction = Construction::of(node).filter(|_| !node.is_elidable())?;
    let made = construction.class_type()?;
    let source = construction.given_arguments().next()?.bare();
    let is_copy =
        (made.closure().is_some() || made.name() == "function") && source.category() == Some(Category::Lvalue);
    (is_copy && source.is(Kind::DeclRefExpr)).then_some(source)
}

fn copy(construction: Node<'_>, source: Node<'_>, state: &State<'_>) -> Option<Remark> {
    let name = source.target_name();
    let passed_to =
        construction.ancestors().find(|outer| !outer.is_wrapper() && !outer.is_construction()).and_then(Call::of);
    let cause = match passed_to.filter(|call| !call.is_operator()) {
        Some(call) => format!("`{}` takes `{name}` by value, so it works on a copy", call.name()),
        None => format!("This is a copy of `{name}`"),
    };
    let (comment, note) = match (&state.members[..], &state.statics[..]) {
        ([], []) => return None,
        ([], statics) => (
            format!("the copy shares {}", wording::listed(statics)),
            format!(
                "{cause}, but a `static` belongs to the call operator and not to an object, so all copies share {}.",
                wording::quoted(statics)
            ),
        ),
        (members, _) => (
            format!("copies {name}, with its {}", wording::listed(members)),
            format!(
                "{cause}, with {} as it is now. From here on the two change separately.",
                if let [one] = members { format!("`{one}`") } else { "its state".to_owned() }
            ),
        ),
    };
    Some(Remark::new(source.span()?, Rank::Surprising).comment(comment).note(note, CLAUSE).about(Decision::Copy))
}
