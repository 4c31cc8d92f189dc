//! What a handler does besides its body: [except.handle].

use super::flight::{Flights, rethrows_at_end};
use super::matching::Fit;
use crate::base::span::Span;
use crate::facts::{Class, Handler, Kind, Special};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};

/// Such as `catch (const Error&)`.
pub fn head<'a>(program: &Program<'_, 'a>, handler: Handler<'a>) -> Option<String> {
    let Some(parameter) = handler.parameter else { return Some("catch (...)".to_owned()) };
    Some(format!("catch ({})", program.cx.name_type(&parameter.written_type()?, parameter)))
}

pub fn by_value<'a>(program: &Program<'_, 'a>, flights: &Flights<'a>, handler: Handler<'a>) -> Option<Remark> {
    let parameter = handler.parameter?;
    parameter.ty().filter(|ty| !ty.is_reference() && !ty.is_scalar())?;
    let name = program.type_name(parameter)?;
    let called =
        if parameter.name().is_empty() { "The parameter".to_owned() } else { format!("`{}`", parameter.name()) };
    let class = Class::of_object(parameter);
    let copy = class.and_then(|class| class.special_member(Special::CopyConstructor));
    let copy_shows = copy.is_some_and(|copy| program.is_noticeable(copy));
    let say = |rank, comment: String, note: String| {
        Some(Remark::new(parameter.cover()?, rank).comment(comment).note(note, "except.handle").about(Decision::Copy))
    };
    if let Some((derived, _)) = flights.caught_by(handler).iter().find(|(_, fit)| *fit == Fit::AsBase) {
        let is_polymorphic = class.is_none_or(Class::is_polymorphic);
        let consequence = if is_polymorphic {
            format!(", and virtual calls on it run the functions of `{name}`")
        } else {
            String::new()
        };
        let note = format!(
            "{called} is caught by value, so it is a copy of only the `{name}` part of the `{}`{consequence}.",
            derived.name
        );
        let rank = rank_if(parameter.is_used() || copy_shows, Rank::Surprising);
        return say(rank, format!("slices: copies only the {name} part"), note);
    }
    class?;
    let note =
        format!("{called} is caught by value, so the copy constructor of `{name}` makes it from the exception object.");
    say(rank_if(copy_shows, Rank::Selecting), "copy constructor: caught by value".to_owned(), note)
}

/// The handler of a constructor's or destructor's function-try-block.
pub fn rethrowing<'a>(program: &Program<'_, 'a>, flights: &Flights<'a>, handler: Handler<'a>) -> Option<Remark> {
    let owner = handler.node.function().filter(|_| rethrows_at_end(handler))?;
    let kind = if owner.is(Kind::CXXConstructorDecl) { "constructor" } else { "destructor" };
    let next = match flights.landings(handler.node) {
        [only] => only.handler.and_then(|(next, _)| head(program, next)),
        _ => None,
    };
    let comment = next.map_or("rethrows at its end".to_owned(), |next| format!("rethrows at its end, to {next}"));
    let note = format!(
        "The handler of a {kind}'s function-try-block cannot swallow the exception: at its end it throws it again. The \
         members are destroyed before it starts."
    );
    let subject = Span::new(handler.node.start()?, handler.body.start()?);
    Some(Remark::new(subject, Rank::Surprising).comment(comment).note(note, "except.handle").making_point(kind))
}
