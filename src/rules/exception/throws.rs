//! What a `throw` throws, and where that ends: [except.throw], [except.handle], [except.terminate].

use super::flight::{Flights, Landing, handler_around};
use super::handlers::head;
use super::matching::Fit;
use crate::facts::{Class, Handler, Kind, Node, Try};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};

/// How many handlers a comment names.
const MOST_NAMED: usize = 2;

/// `throw;` against `throw e;`, and the static type of the operand.
pub fn thrown<'a>(program: &Program<'_, 'a>, throw: Node<'a>) -> Option<Remark> {
    let say = |rank, comment: String, note: String| {
        Some(Remark::new(throw.cover()?, rank).comment(comment).note(note, "except.throw").about(Decision::Copy))
    };
    let caught = handler_around(throw).and_then(|handler| handler.parameter);
    let Some(value) = throw.operand() else {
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
    let is_indirect =
        source.operator() == "*" || source.target().and_then(Node::ty).is_some_and(|ty| ty.is_reference());
    if is_indirect && is_base(program, value) {
        let note = format!(
            "An exception has the static type of the operand. Even if {mentioned} is part of a derived object, only a \
             `{name}` is copied and thrown."
        );
        return say(Rank::Surprising, format!("throws a {name}, the static type"), note);
    }
    None
}

/// Whether the example derives a class from that of an object.
fn is_base<'a>(program: &Program<'_, 'a>, object: Node<'a>) -> bool {
    match Class::of_object(object) {
        Some(base) => program.cx.facts.classes().any(|class| class.own_bases().any(|found| found == base)),
        None => object.ty().is_some_and(|ty| ty.without_reference().name() == "exception"),
    }
}

/// Which handler gets it.
pub fn landing<'a>(program: &Program<'_, 'a>, flights: &Flights<'a>, throw: Node<'a>) -> Option<Remark> {
    let landings = flights.landings(throw);
    let (caught, uncaught): (Vec<_>, Vec<_>) = landings.iter().partition(|landing| landing.handler.is_some());
    if caught.is_empty() {
        return never_caught(program, throw, uncaught.first()?);
    }
    let mut heads: Vec<String> = Vec::new();
    for text in caught.iter().filter_map(|landing| head(program, landing.handler?.0)) {
        if !heads.contains(&text) {
            heads.push(text);
        }
    }
    let comment = match heads.len() {
        1..=MOST_NAMED => format!("caught by {}", heads.join(" or ")),
        count => format!("caught by one of {count} handlers"),
    };
    let reasons = caught.iter().filter_map(|landing| reason(program, flights, throw, landing));
    let Some((rank, note)) = reasons.rev().max_by_key(|(rank, _)| *rank) else {
        return Some(Remark::new(throw.cover()?, Rank::Routine).comment(comment));
    };
    Some(Remark::new(throw.cover()?, rank).comment(comment).note(note, "except.handle"))
}

fn reason<'a>(
    program: &Program<'_, 'a>,
    flights: &Flights<'a>,
    throw: Node<'a>,
    landing: &Landing<'a>,
) -> Option<(Rank, String)> {
    let (handler, fit) = landing.handler?;
    let name = &landing.exception.name;
    let taker = format!("`{}` on line {}", head(program, handler)?, program.cx.line(handler.node.start()?));
    let fit_of = |other: Handler<'a>| flights.shapes.fit(&landing.exception.shape, other);
    let siblings = |handler: Handler<'a>| handler.node.parent().and_then(Try::of).into_iter().flat_map(Try::handlers);
    let mut later = siblings(handler).filter(|other| handler.node.precedes(other.node));
    if let Some(exact) = later.find(|&other| fit != Fit::Exact && fit_of(other) == Some(Fit::Exact)) {
        let note = format!(
            "Handlers are tried in order, not by best match. {taker} comes first and accepts a `{name}`, so `{}` does \
             not get it.",
            head(program, exact)?
        );
        return Some((Rank::Surprising, note));
    }
    if let Some(miss) = near_miss(program, landing) {
        return Some((Rank::Surprising, format!("{miss} It goes on to {taker}.")));
    }
    if let Some(current) = handler_around(throw).filter(|current| !current.node.holds(handler.node))
        && let Some(sibling) = siblings(current)
            .find(|&other| current.node.precedes(other.node) && fit_of(other).is_some_and(Fit::catches))
    {
        let note = format!(
            "A handler is outside its own `try` block, so `{}` beside it is not tried. The `{name}` goes on to {taker}.",
            head(program, sibling)?
        );
        return Some((Rank::Surprising, note));
    }
    let how = match fit {
        Fit::AsBase => ", as a public base",
        Fit::Converted => ", by a pointer conversion",
        _ => "",
    };
    let note = format!(
        "The exception is a `{name}`. Of the handlers, tried in order, the first that matches is {taker}{how}."
    );
    let is_contested = !landing.passed.is_empty() || fit == Fit::Converted;
    is_contested.then_some((Rank::Selecting, note))
}

/// A handler that looks as if it should have matched.
fn near_miss<'a>(program: &Program<'_, 'a>, landing: &Landing<'a>) -> Option<String> {
    let name = &landing.exception.name;
    landing.passed.iter().find_map(|&(handler, fit)| {
        let why = match fit {
            Fit::NeedsConversion => "a handler does not promote or convert a value as a call would",
            Fit::WouldDropConst => "a handler cannot drop `const`",
            Fit::HiddenBase => "that base is not public",
            Fit::AmbiguousBase => "it has that base more than once",
            _ => return None,
        };
        Some(format!("The exception has type `{name}`, which `{}` does not match: {why}.", head(program, handler)?))
    })
}

fn never_caught<'a>(program: &Program<'_, 'a>, throw: Node<'a>, landing: &Landing<'a>) -> Option<Remark> {
    let is_plain = |outer: Node<'_>| outer.is_wrapper() || outer.is(Kind::CompoundStmt);
    let is_unconditional = throw.ancestors().take_while(|outer| !outer.is_function()).all(is_plain);
    let cause = near_miss(program, landing)
        .unwrap_or_else(|| format!("No handler on the way out of `main` matches a `{}`.", landing.exception.name));
    let note = format!("{cause} `std::terminate` is called, and the locals need not be destroyed.");
    let rank = rank_if(is_unconditional || !landing.passed.is_empty(), Rank::Surprising);
    Some(Remark::new(throw.cover()?, rank).comment("not caught: std::terminate").note(note, "except.terminate"))
}

/// A throw or call from which an exception would leave a `noexcept` function or a destructor.
pub fn at_boundary<'a>(program: &Program<'_, 'a>, flights: &Flights<'a>, site: Node<'a>) -> Option<Remark> {
    let function = flights.boundary(site)?;
    let is_lambda = function.class().is_some_and(|class| class.node.is_closure());
    let name = if is_lambda { "The lambda".to_owned() } else { format!("`{}`", program.cx.name_function(function)) };
    if function.is_non_throwing() != Some(true) {
        let note = format!(
            "{name} may throw, as it is `noexcept(false)`. But if it does so while another exception unwinds the stack, \
             `std::terminate` is called."
        );
        let remark = Remark::new(site.cover()?, Rank::Selecting).comment("std::terminate if during unwinding");
        return Some(remark.note(note, "except.terminate"));
    }
    let promise = match function.node.is(Kind::CXXDestructorDecl) {
        true => "is `noexcept`, as a destructor is by default",
        false => "is `noexcept`",
    };
    let comment = if site.is(Kind::CXXThrowExpr) { "calls std::terminate" } else { "std::terminate if this throws" };
    let note = format!(
        "{name} {promise}. An exception that tries to leave it calls `std::terminate`, and no handler outside gets it."
    );
    Some(Remark::new(site.cover()?, Rank::Hazard).comment(comment).note(note, "except.spec"))
}
