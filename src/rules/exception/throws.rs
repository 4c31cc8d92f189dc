//! What a `throw` throws, [except.throw].

use super::flight::{Flights, handler_around};
use crate::facts::{Class, Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, is_main, rank_if};

/// `throw;` against `throw e;`, and the static type of the operand.
pub fn thrown<'a>(program: &Program<'_, 'a>, flights: &Flights<'a>, throw: Node<'a>) -> Option<Remark> {
    if !throw.is(Kind::CXXThrowExpr) {
        return None;
    }
    let say = |rank, comment: String, note: String| {
        Some(Remark::new(throw.cover()?, rank).comment(comment).note(note, "except.throw").about(Decision::Copy))
    };
    let caught = handler_around(throw).and_then(|handler| handler.parameter);
    let Some(value) = throw.operand() else {
        if handler_around(throw).is_none() {
            let note =
                "`throw;` passes on the exception that is being handled. If there is none, it calls `std::terminate`.";
            return match throw.function().is_some_and(is_main) {
                true => say(Rank::Hazard, "nothing to rethrow: std::terminate".to_owned(), note.to_owned()),
                false => say(Rank::Selecting, "rethrows what a caller is handling".to_owned(), note.to_owned()),
            };
        }
        let is_copy = |parameter: &Node<'_>| parameter.is_used() && parameter.ty().is_some_and(|ty| !ty.is_reference());
        let (rank, addition) = match caught.filter(is_copy) {
            Some(copy) => (Rank::Surprising, format!(" It is not `{}`, which is a copy.", copy.name())),
            None => (rank_if(caught.is_some_and(|found| is_base(program, found)), Rank::Selecting), String::new()),
        };
        let note =
            format!("`throw;` throws the same exception object again, uncopied and with its own type.{addition}");
        return say(rank, "rethrows the original object".to_owned(), note);
    };
    let name = program.type_name(value)?;
    let built = value.unwrapped();
    let source = built
        .arguments()
        .next()
        .filter(|_| built.is_construction() && built.as_written() != built)
        .unwrap_or(value)
        .bare();
    let mentioned = program.mention(source, "the operand");
    if caught.is_some() && source.target() == caught {
        let note = format!(
            "Throwing {mentioned} makes a new exception of its static type `{name}`, whatever was caught. A bare `throw;` \
             would pass on the original."
        );
        let is_class = value.ty().is_some_and(|ty| !ty.is_scalar());
        return say(rank_if(is_class, Rank::Surprising), format!("throws a new {name}, not the original"), note);
    }
    let is_indirect = source.operator() == "*" || source.target().is_some_and(Node::has_reference_type);
    if is_indirect && is_base(program, value) {
        let note = format!(
            "An exception has the static type of the operand. Even if {mentioned} is part of a derived object, only the \
             `{name}` is copied and thrown."
        );
        return say(Rank::Surprising, format!("throws its static type, {name}"), note);
    }
    let is_changeable = |parameter: Node<'a>| {
        parameter.is_used()
            && parameter.ty().is_some_and(|ty| ty.is_reference() && !ty.without_reference().cv().constant)
    };
    let mut parameters = flights.landings(throw).iter().filter_map(|landing| landing.handler?.0.parameter);
    let parameter = parameters.find(|&parameter| is_changeable(parameter))?;
    let variable = source.target().filter(|_| source.is(Kind::DeclRefExpr))?;
    let outlives_the_handler =
        !variable.is_automatic() || is_indirect || variable.uses().any(|name| parameter.precedes(name));
    let note = format!(
        "The exception object is a copy of {mentioned}. `{}` refers to that copy, so changing it leaves {mentioned} as it is.",
        parameter.name()
    );
    say(rank_if(outlives_the_handler, Rank::Surprising), format!("throws a copy of {}", variable.name()), note)
}

/// Whether the example derives a class from that of an object.
fn is_base<'a>(program: &Program<'_, 'a>, object: Node<'a>) -> bool {
    match Class::of_object(object) {
        Some(base) => program.cx.facts.classes().any(|class| class.own_bases().any(|found| found == base)),
        None => object.ty().is_some_and(|ty| ty.without_reference().name() == "exception"),
    }
}
