//! What the reader is told about a closure.

use super::call::Operator;
use super::captures::Capture;
use super::members::{Member, Passing};
use super::placement::{Pack, Placement};
use super::{Closure, class, conversion, object};
use crate::base::wording::{listed, quoted};
use crate::rulekit::Rewrite;

pub fn explain(
    closure: &Closure<'_>,
    captures: &[Capture<'_>],
    members: &[Member],
    call: &Operator,
    placement: &Placement<'_>,
    rewrite: &mut Rewrite,
) {
    let names = |test: &dyn Fn(&Capture<'_>, &Member) -> bool| -> Vec<&str> {
        captures
            .iter()
            .zip(members)
            .filter(|(capture, member)| !capture.is_this() && test(capture, member))
            .map(|(capture, _)| capture.name)
            .collect()
    };
    let counted = |names: Vec<&str>, one: &str, many: &str| {
        (!names.is_empty()).then(|| format!("{} {}", if names.len() == 1 { one } else { many }, quoted(&names)))
    };
    let this = captures.iter().find(|capture| capture.is_this());
    let held: Vec<String> = [
        counted(names(&|capture, _| !capture.by_reference && capture.initializer.is_none()), "a copy of", "copies of"),
        counted(
            names(&|capture, _| capture.by_reference && capture.initializer.is_none()),
            "a reference to",
            "references to",
        ),
        counted(
            names(&|capture, _| capture.by_reference && capture.initializer.is_some()),
            "a reference named",
            "references named",
        ),
        counted(names(&|capture, _| !capture.by_reference && capture.initializer.is_some()), "its own", "its own"),
        this.map(|this| if this.by_reference { "the pointer `this`" } else { "a copy of `*this`" }.to_owned()),
    ]
    .into_iter()
    .flatten()
    .collect();
    let mut text = if held.is_empty() {
        "The closure captures nothing.".to_owned()
    } else {
        format!("The closure holds {}.", listed(&held))
    };
    if captures.iter().any(|capture| capture.is_implicit) {
        text += " A default capture takes only what the body uses.";
    }
    if let Some(object) = object::parameter_name(closure.cx, closure.lambda).filter(|_| !captures.is_empty()) {
        text += &format!(" The call operator has no `this`, so it reaches the captures through `{object}`.");
    } else if captures.iter().any(|capture| !capture.by_reference) {
        text += if call.is_const {
            " The call operator is `const`, so it cannot change what it holds by value."
        } else {
            " The call operator is not `const`, so changes last from call to call."
        };
    }
    rewrite.note(text);
    if placement.is_moved && !call.head.is_empty() {
        let in_function = closure
            .syntax
            .enclosing(closure.lambda.statement)
            .any(|statement| statement.id != placement.before.id && closure.cx.is_local(statement));
        let moved =
            if in_function { " A local class cannot hold one, so the class moves out of the function." } else { "" };
        rewrite.note(format!("The lambda is generic, so its call operator is a template.{moved}"));
    }
    for (capture, member) in captures.iter().zip(members).filter(|(capture, _)| capture.is_used_as_constant(closure)) {
        rewrite.note(format!(
            "The body uses the constant `{}` itself, so the member that is captured and never read is called `{}`.",
            capture.name, member.name
        ));
    }
    if closure.is_in_expansion() {
        rewrite.note("The pack expansion makes a closure for each element, so the class is a template.");
    }
    if !placement.imported.is_empty() {
        rewrite.note(format!(
            "Outside the function the class cannot see {}, so it is given {}.",
            quoted(&placement.imported),
            if placement.imported.len() == 1 { "that" } else { "them" }
        ));
    }
    if let Some(pack) = members.iter().find(|member| member.passing == Passing::Pack) {
        let is_unseen_copy =
            |capture: &Capture<'_>| capture.is_pack && !capture.by_reference && capture.facts.is_empty();
        let stand_in = match &placement.pack {
            Some(Pack { element: Some(_), .. }) => "a base for each stands in, which keeps their order",
            _ if closure.resolved.is_empty() && captures.iter().any(is_unseen_copy) => {
                "a tuple stands in, which may make and destroy them in another order"
            }
            _ => "a tuple stands in",
        };
        rewrite.note(format!(
            "The closure has a member for each element of `{}`. No class can declare that, so {stand_in}.",
            pack.name
        ));
    } else if let Some(member) = members.iter().find(|member| member.passing == Passing::InPlace) {
        rewrite.note(format!(
            "`{}` is built right in the closure. A constructor would add a move, so the class is an aggregate.",
            member.name
        ));
    } else if class::is_aggregate(members) {
        rewrite.note("The captures are initialized in order, which the braces of an aggregate keep.");
    }
    if conversion::is_used(closure) {
        rewrite.note("Without captures it converts to a pointer to a plain function, which the example makes use of.");
    }
}
