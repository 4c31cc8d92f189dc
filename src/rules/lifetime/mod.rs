//! Where objects die.
//!
//! ```cpp
//! void greet() {
//!     std::string name = first() + "!";
//!     // destroyed at the semicolon: the temporary `std::string` from `first()`
//!     // destroyed here: `name`
//! }
//! ```

mod brief;
mod dangling;
mod destructors;
mod flow;
mod hazards;
mod loud;
mod notices;
mod objects;
mod passages;
mod probes;
mod temporaries;
mod throwing;

use std::collections::HashSet;

use dangling::Risk;
use destructors::Destructors;
use notices::Event;
use passages::Passage;

use crate::base::rule_name::RuleName;
use crate::rulekit::{Action, Context, Rank, Remark, Remarks, Rule, Side};

pub static RULE: Rule = Rule {
    summary: "Where destructors run, and in which order, as comments",
    explanation: "Every way out of a scope destroys its objects, last built first: the closing brace, `return`, \
        `break`, `continue`, `goto` and an exception. A temporary dies sooner, at the end of its full-expression, \
        unless a reference is bound directly to it. After a destructor's body come the members, then the bases. What \
        `new` makes lives until a `delete`, or until a smart pointer lets it go. A reference, pointer, view, iterator \
        or `[&]` capture keeps nothing alive, and the rule says where one outlives its object, and where an object is \
        used after a move.",
    limits: "They are comments, because calling a destructor would destroy the object twice. Objects with trivial \
        destructors are left out, and so are the library's default arguments, and by-value parameters that are mere \
        strings or containers of numbers. Unwinding is shown at each `throw` and at a call that plainly always \
        throws, not at each call that may throw. \
        Where the standard leaves the order open, it is Clang's. Dangling is followed through local variables and the \
        example's own functions, so silence proves nothing. Under `explain` only destructors that print, or change \
        something outside their object, are told of. A template is shown for its instantiations. Coroutines are \
        left to the rule `coroutine`. It needs a compiler.",
    since: None,
    clause: "class.temporary",
    example: "auto first = std::make_unique<int>(1);\nauto second = std::make_unique<int>(2);\n\
        std::string_view name = std::string(\"gone\");\n",
    action: Action::remark(remark),
};

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    if cx.facts.is_empty() {
        if !cx.syntax.tokens.is_empty() {
            remarks.keep(cx.syntax.token_span(0), "Only a compiler can tell which objects have destructors to run.");
        }
        return;
    }
    let is_named = cx.rules.has(RuleName::Lifetime);
    let destructors = if is_named { Destructors::all(cx) } else { Destructors::loud(cx) };
    let mut passages = passages::find(&destructors, remarks);
    let mut hazards = hazards::remarks(&destructors);
    // Both know of strings that dangle, and under `explain` of unnamed objects. The surer or shorter word is kept.
    let is_about = |passage: &Passage, hazard: &Remark| {
        let statement = cx.syntax.statement_at(cx.syntax.token_at(hazard.subject.start));
        hazard.rank > Rank::Selecting && statement.is_some_and(|statement| statement.id == passage.place.statement)
    };
    if is_named {
        let certain: Vec<_> =
            passages.iter().filter(|passage| passage.event == Event::Dangling(Risk::Certain)).collect();
        hazards.retain(|hazard| !certain.iter().any(|passage| is_about(passage, hazard)));
    }
    passages.retain(|passage| {
        let may_repeat =
            matches!(passage.event, Event::Dangling(_)) || !is_named && passage.event == Event::FullExpression;
        !may_repeat || !hazards.iter().any(|hazard| is_about(passage, hazard))
    });
    remarks.extend(hazards);
    remarks.extend(if is_named { in_full(cx, passages) } else { brief::remarks(cx, passages) });
    if let Some(error) = cx.facts.errors().next() {
        remarks.keep(error.span, "Destructors that depend on what the compiler could not read are not shown.");
    }
}

/// Every comment. A point that holds for many places is made at the first, and last at a closing brace.
fn in_full(cx: &Context<'_>, mut passages: Vec<Passage>) -> Vec<Remark> {
    passages.sort_by_key(|passage| passage.place.side == Side::Last);
    let mut explained = HashSet::new();
    let mut remarks = Vec::new();
    for Passage { place, lines, notices, .. } in passages {
        let subject = place.subject(cx.syntax);
        if cx.is_stringized(subject) {
            continue;
        }
        remarks.push(Remark::new(subject, Rank::Routine).lines(place.side, lines));
        let topics = notices.into_iter().flat_map(|notice| notice.topics);
        for topic in topics.filter(|topic| cx.is_in_focus(subject) && explained.insert(std::mem::discriminant(topic))) {
            let clause = topic.clause();
            remarks.push(Remark::new(subject, Rank::Routine).note(topic.note(), clause));
        }
    }
    remarks
}
