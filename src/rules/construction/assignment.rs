//! Copy and move assignment: [class.copy.assign].

use super::copies::{is_named_rvalue_reference, owned_pointer, why_not_moved};
use super::remark_at;
use crate::facts::{Call, Category, Class, Function, Kind, Node, Special};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, in_turn, rank_if};

/// How many calls of a defaulted assignment are named.
const MOST_NAMED: usize = 4;

pub fn remark<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    let call = Call::of(node).filter(|call| call.name() == "operator=")?;
    let function = call.function()?.first_declaration();
    let class = function.class()?;
    let source = call.arguments().next()?.bare();
    let is_own = !function.node.has_default_body() || program.is_noticeable(function);
    let rank = rank_if(is_own, Rank::Selecting);
    let say = |rank, comment: &str| Some(remark_at(node, rank)?.comment(comment).about(Decision::Callee));
    let kind = match class.role_of(function)? {
        Special::CopyAssignment => "copy",
        _ => "move",
    };
    let is_by_value = function.parameters().next()?.ty().is_some_and(|ty| !ty.is_reference());
    if is_by_value {
        return say(Rank::Routine, "assignment from a parameter passed by value");
    }
    if let Some(pointer) = owned_pointer(program, function) {
        let note = format!(
            "The compiler's assignment of `{}` copies the pointer `{pointer}`. Both objects then hold one address, \
             which the destructor deletes.",
            class.name()
        );
        let remark = say(Rank::Hazard, &format!("copy assignment: both share one {pointer}"))?;
        return Some(remark.note(note, "class.copy.assign"));
    }
    if kind == "copy"
        && source.category() != Some(Category::Lvalue)
        && let Some(reason) = why_not_moved(program, Some(class), source, Special::MoveAssignment)
    {
        let matters = source.category() == Some(Category::Xvalue) && !class.is_trivially_copyable();
        let remark = say(if matters { Rank::Surprising } else { rank }, "copy assignment: nothing is moved")?;
        return Some(remark.note(reason, "class.copy.assign"));
    }
    let mentioned = program.mention(source, "The right side");
    if is_named_rvalue_reference(source) && !class.is_trivially_copyable() {
        let note = format!("{mentioned} has a name and so is an lvalue. Without `std::move` it is copied.");
        return Some(say(Rank::Surprising, "copy assignment: a name is an lvalue")?.note(note, "basic.lval"));
    }
    if let Some(parts) = memberwise(program, function) {
        let note = format!(
            "The compiler's `operator=` of `{}` assigns its bases and then its members, in order.",
            class.name()
        );
        return Some(say(rank, &format!("{kind} assignment: {parts}"))?.note(note, "class.copy.assign"));
    }
    if let Some(base) = forgotten_base(program, class, function) {
        let note = format!(
            "An `operator=` that is written by hand does only what its body says. That of `{}` does not call the one \
             of `{base}`.",
            class.name()
        );
        let remark = say(Rank::Surprising, &format!("{kind} assignment, without that of {base}"))?;
        return Some(remark.note(note, "class.copy.assign"));
    }
    let category = if source.category() == Some(Category::Lvalue) { "an lvalue" } else { "an rvalue" };
    let note = format!(
        "The object exists already, so this is assignment. {mentioned} is {category}, and goes to `{}`.",
        program.cx.name_function(function)
    );
    let remark = say(rank, &format!("{kind} assignment"))?;
    Some(remark.note(note, "class.copy.assign").making_point(format!("{kind} assignment")))
}

/// What a defaulted assignment calls of the author's.
fn memberwise<'a>(program: &Program<'_, 'a>, function: Function<'a>) -> Option<String> {
    let body = program.calls.definition(function).filter(|found| found.node.has_default_body())?.node.body()?;
    let called = body.evaluated().filter_map(|part| program.calls.callee(part));
    let names: Vec<_> =
        called.filter(|&found| program.is_noticeable(found)).map(|found| program.cx.name_function(found)).collect();
    (1..=MOST_NAMED).contains(&names.len()).then(|| in_turn(&names))
}

/// A base with data or an assignment of its own, of which a written assignment makes no mention.
fn forgotten_base<'a>(program: &Program<'_, 'a>, class: Class<'a>, function: Function<'a>) -> Option<&'a str> {
    let body = program.calls.definition(function).filter(|found| !found.node.has_default_body())?.node.body()?;
    let may_reach_base = |part: Node<'a>| {
        let calls_out = program.calls.callee(part).is_some_and(|callee| {
            callee.name() != "operator=" || callee.class().is_some_and(|owner| class.derives_from(owner))
        });
        calls_out
            || part.cast_kind().is_some_and(|kind| kind.is_to_base())
                && part.subtree().any(|inner| inner.is(Kind::CXXThisExpr))
    };
    let has_something = |base: &Class<'a>| base.fields().next().is_some() || base.declares(Special::CopyAssignment);
    class.own_bases().find(has_something).filter(|_| !body.evaluated().any(may_reach_base)).map(Class::name)
}
