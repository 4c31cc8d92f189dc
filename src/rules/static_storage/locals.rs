//! A static variable in a function, [stmt.dcl].

use super::is_local;
use super::phase::{self, Phase};
use crate::facts::{Class, Kind, Node, Reach, Special};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::program::{Program, changed_variable, rank_if};

pub fn remark<'a>(program: &Program<'_, 'a>, throwing: &Reach, variable: Node<'a>) -> Option<Remark> {
    let function = variable.function().filter(|_| is_local(variable) && !variable.is_thread_local())?;
    let name = variable.name();
    let say = |rank, comment: &str, note: String| {
        Some(Remark::new(variable.cover()?, rank).comment(comment).note(note, "stmt.dcl"))
    };
    let phase = phase::of(program, variable);
    let Some(value) = variable.initializer().filter(|_| phase != Some(Phase::Constant)) else {
        return kept(variable, function);
    };
    let once = "initialized once, on the first pass";
    if throwing.is_from(value, &program.calls) {
        let note = format!(
            "`{name}` is initialized when control first passes here. If that throws it does not count, and the next \
             pass tries again. Once it has succeeded, a guard makes every later pass skip it."
        );
        return say(Rank::Surprising, "on the first pass; retried if it throws", note);
    }
    let destructor = Class::of_object(variable).and_then(|class| class.special_member(Special::Destructor));
    let destructor_shows = destructor.is_some_and(|found| program.is_noticeable(found));
    let end = if destructor_shows {
        " It is destroyed after `main` ends, in the reverse order of construction among the statics."
    } else {
        ""
    };
    let is_of_this_call = |target: &Node<'a>| target.is_automatic() && !target.is_constexpr();
    let mut named = value.evaluated().filter(|part| part.is(Kind::DeclRefExpr) && !part.is_non_odr_use());
    if let Some(local) = named.find_map(|part| part.target().filter(is_of_this_call)) {
        let note = format!(
            "`{name}` is initialized only when control first passes here, from the `{}` of that time. A guard makes \
             every later pass skip the initializer.{end}",
            local.name()
        );
        return say(Rank::Surprising, once, note);
    }
    let note = format!(
        "`{name}` is initialized when control first passes here, and never if it does not. A guard makes later passes skip it.{end}"
    );
    if destructor_shows || program.leaves_a_trace(value) {
        return Some(say(Rank::Selecting, once, note)?.making_point("first pass"));
    }
    match phase {
        Some(Phase::Dynamic) => Some(say(Rank::Routine, once, note)?.making_point("first pass")),
        _ => kept(variable, function),
    }
}

/// A variable whose initialization does not show, and whose value lasts.
fn kept(variable: Node<'_>, function: Node<'_>) -> Option<Remark> {
    let name = variable.name();
    let owner = function.owner().filter(|_| !function.is(Kind::FunctionDecl) && !function.is_static());
    let (rank, comment, sharers) = match owner {
        Some(class) if class.is_closure() => (
            Rank::Surprising,
            "one for all copies of the closure",
            "all calls, on every copy of the closure,".to_owned(),
        ),
        Some(class) => {
            (Rank::Surprising, "one for all objects, set once", format!("all calls, on every `{}`,", class.name()))
        }
        None if function.is_declared_inline() && !function.is_static() => (
            Rank::Selecting,
            "one for the whole program, set once",
            "all calls, from whichever source file,".to_owned(),
        ),
        None if is_counter(variable) => {
            (Rank::Selecting, "starts as 0, then keeps its value", "all calls and iterations".to_owned())
        }
        None => (Rank::Selecting, "set once, then keeps its value", "all calls and iterations".to_owned()),
    };
    let start = if is_counter(variable) { "set to 0" } else { "initialized" };
    let note = format!("`{name}` is static: it is {start} only once, and {sharers} share it.");
    // With several instantiations that is only half of the story, which another remark tells.
    let is_alone = !variable.in_instance();
    let remark = Remark::new(variable.cover()?, rank_if(is_changed(variable) && is_alone, rank)).comment(comment);
    Some(remark.note(note, "stmt.dcl").making_point(comment))
}

/// A `static int n;` that its function changes. One remark tells both of its zero and of its lasting value.
pub fn is_counter(variable: Node<'_>) -> bool {
    let is_plain = is_local(variable) && !variable.is_thread_local() && !variable.in_instance();
    is_plain && variable.initializer().is_none() && variable.number().is_some() && is_changed(variable)
}

fn is_changed(variable: Node<'_>) -> bool {
    variable.uses().filter_map(Node::user).any(|(user, _)| changed_variable(user) == Some(variable))
}
