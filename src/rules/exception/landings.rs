//! Where an exception ends: [except.handle], [except.terminate].

use super::flight::{Flights, Landing, handler_around};
use super::handlers::head;
use super::matching::Fit;
use crate::facts::{Handler, Kind, Node, Try};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};

/// How many handlers a comment names.
const MOST_NAMED: usize = 2;

/// Which handler gets it.
pub fn remark<'a>(program: &Program<'_, 'a>, flights: &Flights<'a>, throw: Node<'a>) -> Option<Remark> {
    let landings = flights.landings(throw);
    let exception = &landings.first().filter(|_| throw.is_expression())?.exception;
    let lead = match throw.is(Kind::CXXThrowExpr) {
        true => String::new(),
        false => format!("may throw {}, ", exception.name),
    };
    let (caught, uncaught): (Vec<_>, Vec<_>) = landings.iter().partition(|landing| landing.handler.is_some());
    if caught.is_empty() {
        return never_caught(program, throw, uncaught.first()?, &lead);
    }
    let mut heads: Vec<String> = Vec::new();
    for text in caught.iter().filter_map(|landing| head(program, landing.handler?.0)) {
        if !heads.contains(&text) {
            heads.push(text);
        }
    }
    let comment = match heads.len() {
        1..=MOST_NAMED => format!("{lead}caught by {}", heads.join(" or ")),
        count => format!("{lead}caught by one of {count} handlers"),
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
            "Handlers are tried in order, not by best match. {taker} comes first and accepts the `{name}`, so `{}` does \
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
        "The exception has type `{name}`. Of the handlers, tried in order, the first that matches is {taker}{how}."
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

fn never_caught<'a>(program: &Program<'_, 'a>, throw: Node<'a>, landing: &Landing<'a>, lead: &str) -> Option<Remark> {
    if landing.exception.is_from_library && landing.passed.is_empty() {
        return None;
    }
    let is_plain = |outer: Node<'_>| outer.is_wrapper() || outer.is(Kind::CompoundStmt);
    let is_unconditional = throw.ancestors().take_while(|outer| !outer.is_function()).all(is_plain);
    let cause = near_miss(program, landing).unwrap_or_else(|| {
        format!("No handler on the way out of `main` matches the type `{}`.", landing.exception.name)
    });
    let note = format!("{cause} `std::terminate` is called, and the locals need not be destroyed.");
    let rank = rank_if(is_unconditional || !landing.passed.is_empty(), Rank::Surprising);
    Some(
        Remark::new(throw.cover()?, rank)
            .comment(format!("{lead}not caught: std::terminate"))
            .note(note, "except.terminate"),
    )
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
