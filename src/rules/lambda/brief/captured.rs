//! When a capture is copied, and what is not copied although it looks so, [expr.prim.lambda.capture].

use super::{Held, Subject, state};
use crate::base::wording;
use crate::facts::{self, Call, CastKind, Category, Construction, Kind, Node, Transfer};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::changes::{changing_uses, is_changed};
use crate::rules::helpers::copying::{has_counted_owner, traced_class};
use crate::types::Type;

const CLAUSE: &str = "expr.prim.lambda.capture";

pub fn variable<'a>(lambda: &Subject<'a>, held: &Held<'a>) -> Option<Remark> {
    if held.member.is_by_reference() {
        return shared(lambda, held);
    }
    state::changed_copy(lambda, held)
        .or_else(|| stale_copy(lambda, held))
        .or_else(|| traced_copy(lambda, held))
        .or_else(|| moved_in(lambda, held))
        .or_else(|| shallow_copy(lambda, held))
}

/// A change to a variable between the making of a closure and a use of it.
struct Change<'a> {
    variable: &'a str,
    line: usize,
}

/// Where a change takes effect: in place, or at the calls of a lambda that refers to the variable.
fn moments_of<'a>(lambda: &Subject<'a>, change: Node<'a>) -> Vec<Node<'a>> {
    let Some(other) = facts::Lambda::around(change).filter(|_| change.function() != lambda.compiled.node.function())
    else {
        return vec![change];
    };
    let mut members = other.captures().filter(|member| member.source().and_then(Node::target) == change.target());
    let holder = other.holder().filter(|_| members.any(facts::Capture::is_by_reference));
    let is_call = |name: &Node<'a>| {
        name.user().and_then(|(user, _)| Call::of(user)).is_some_and(|call| call.name() == "operator()")
    };
    holder.into_iter().flat_map(Node::uses).filter(is_call).collect()
}

fn later_change<'a>(lambda: &Subject<'a>, variable: Node<'a>) -> Option<Change<'a>> {
    let is_in_between = |moment: &Node<'a>| lambda.is_followed_by(*moment) && lambda.is_used_after(*moment);
    let referent =
        variable.initializer().map(Node::bare).filter(|name| name.is(Kind::DeclRefExpr)).and_then(Node::target);
    let referent = referent.filter(|_| variable.has_reference_type());
    [variable].into_iter().chain(referent).flat_map(changing_uses).find_map(|change| {
        let moment = moments_of(lambda, change).into_iter().find(is_in_between)?;
        Some(Change { variable: change.target_name(), line: lambda.line_of(moment)? })
    })
}

/// The class whose own copy constructor makes the member.
fn copied_class<'a>(held: &Held<'a>) -> Option<&'a str> {
    let value = held.member.value;
    let is_copy = held.member.copies_array() || Construction::of(value.unwrapped())?.transfer() == Some(Transfer::Copy);
    traced_class(held.member.member_type().filter(|_| is_copy)?, value).map(|class| class.name())
}

/// Words for the copy of a variable, which for a reference is a copy of what it refers to.
pub fn describe_copy(held: &Held<'_>) -> String {
    let name = held.name;
    let is_reference = held.variable.is_some_and(Node::has_reference_type);
    let source = if is_reference { format!("the object that `{name}` refers to") } else { format!("`{name}`") };
    let by = copied_class(held).map_or(String::new(), |class| format!(", by `{class}`'s copy constructor"));
    format!("The closure copies {source} once, where the lambda is written{by}.")
}

fn stale_copy<'a>(lambda: &Subject<'a>, held: &Held<'a>) -> Option<Remark> {
    let name = held.name;
    let (change, comment, made) = match held.variable {
        Some(variable) => (later_change(lambda, variable)?, format!("copies {name} now"), describe_copy(held)),
        None => {
            let is_read = |node: &Node<'a>| node.casts(CastKind::LValueToRValue) || node.is_construction();
            let read = held.member.value.evaluated().filter(is_read).filter_map(Node::operand).map(Node::bare);
            let mut sources = read.filter(|source| source.is(Kind::DeclRefExpr)).filter_map(Node::target);
            let made = format!("The closure's `{name}` is initialized once, where the lambda is written.");
            (sources.find_map(|source| later_change(lambda, source))?, format!("{name} gets its value now"), made)
        }
    };
    let note = format!("{made} It does not see the change to `{}` on line {}.", change.variable, change.line);
    let remark = Remark::new(held.span, Rank::Surprising).comment(comment);
    Some(remark.note(note, CLAUSE).about(Decision::Copy).making_point(format!("stale at {:?}", lambda.introducer())))
}

fn traced_copy(lambda: &Subject<'_>, held: &Held<'_>) -> Option<Remark> {
    held.variable?;
    let effect = match copied_class(held) {
        Some(_) => "That happens whether or not it is called, and the copy lives as long as the closure.",
        None if has_counted_owner(lambda.cx, &held.member.member_type()?) => {
            "The copy is one more owner for as long as the closure lives."
        }
        None => return None,
    };
    let only_used = if held.span == lambda.introducer() { " `[=]` copies only what the body uses." } else { "" };
    let note = format!("{} {effect}{only_used}", describe_copy(held));
    let remark = Remark::new(held.span, Rank::Selecting).comment(format!("copies {} now", held.name));
    Some(remark.note(note, CLAUSE).about(Decision::Copy).making_point(format!("traced at {:?}", lambda.introducer())))
}

/// A pointer that always holds the address of one variable, which then changes.
fn shallow_copy<'a>(lambda: &Subject<'a>, held: &Held<'a>) -> Option<Remark> {
    let pointer = held.variable.filter(|&pointer| changing_uses(pointer).next().is_none())?;
    let address =
        Some(pointer.initializer()?.bare()).filter(|value| value.is(Kind::UnaryOperator) && value.operator() == "&")?;
    let pointee = address.operand().filter(|name| name.is(Kind::DeclRefExpr) && !pointer.is(Kind::ParmVarDecl))?;
    let Change { variable, line } = later_change(lambda, pointee.target()?)?;
    let name = held.name;
    let note = format!(
        "The closure copies only the address in `{name}`, so through it a call sees the change to `{variable}` on line {line}."
    );
    Some(
        Remark::new(held.span, Rank::Surprising)
            .comment(format!("copies the pointer, not {variable}"))
            .note(note, CLAUSE),
    )
}

/// A variable that is used again after an init-capture has moved from it.
fn moved_in<'a>(lambda: &Subject<'a>, held: &Held<'a>) -> Option<Remark> {
    let made =
        Construction::of(held.member.value.unwrapped()).filter(|made| made.transfer() == Some(Transfer::Move))?;
    let call = Call::of(made.arguments().next()?.bare()).filter(|call| call.name() == "move")?;
    let source = call.arguments().next()?.bare().target()?;
    let later = source.uses().find(|&later| lambda.is_followed_by(later)).filter(|&later| !is_changed(later))?;
    let note = format!(
        "An init-capture is initialized where the lambda is written, whether or not it is called. By line {}, `{}` has been moved from.",
        lambda.line_of(later)?,
        source.name()
    );
    let remark = Remark::new(held.span, Rank::Surprising).comment(format!("moves from {} now", source.name()));
    Some(remark.note(note, CLAUSE).about(Decision::Copy))
}

/// A reference that is read after its variable has changed, in closures that a loop makes or beside a copy.
fn shared<'a>(lambda: &Subject<'a>, held: &Held<'a>) -> Option<Remark> {
    let (name, node) = (held.name, lambda.compiled.node);
    let variable = held.variable.filter(|_| !lambda.uses_of(held).any(is_changed))?;
    let keeper = lambda.keeper()?;
    let making_loop =
        node.ancestors().find(|outer| outer.is_loop()).filter(|outer| !outer.holds(keeper) && !outer.holds(variable));
    if making_loop.is_some_and(|outer| changing_uses(variable).any(|change| outer.holds(change))) {
        let note = format!(
            "Every closure that the loop makes refers to the one variable `{name}`, and reads the value that it has at the call."
        );
        return Some(
            Remark::new(held.span, Rank::Surprising).comment(format!("all closures share {name}")).note(note, CLAUSE),
        );
    }
    let change = later_change(lambda, variable)?;
    let note =
        format!("The closure holds a reference to `{name}`, so a call after line {} sees the new value.", change.line);
    let is_copied_elsewhere = variable.uses().any(|other| {
        let capturing = other.ancestors().find(|outer| !outer.is_wrapper() && !outer.is_construction());
        let mut members = capturing.and_then(facts::Lambda::of).into_iter().flat_map(facts::Lambda::captures);
        members.any(|member| member.value.holds(other) && !member.is_by_reference())
    });
    let has_copy_beside =
        lambda.held.iter().any(|other| stale_copy(lambda, other).is_some() && !other.member.is_by_reference());
    let remark = Remark::new(held.span, Rank::Selecting).comment(format!("reads {name} when it is called"));
    (is_copied_elsewhere || has_copy_beside).then(|| remark.note(note, CLAUSE))
}

/// `[=]` takes the pointer `this`, and `[*this]` the whole object.
pub fn object(lambda: &Subject<'_>) -> Option<Remark> {
    let is_object = |member: &facts::Capture<'_>| {
        let value = member.value.as_written_bare();
        value.is(Kind::CXXThisExpr)
            || value.is(Kind::UnaryOperator) && value.operand().is_some_and(|inner| inner.bare().is(Kind::CXXThisExpr))
    };
    let is_named = |member: &facts::Capture<'_>| lambda.held.iter().any(|held| held.member == *member);
    let member = lambda.compiled.captures().find(|member| is_object(member) && !is_named(member))?;
    let mut members: Vec<&str> = Vec::new();
    let selected = lambda.own_nodes().filter(|node| node.is(Kind::CXXThisExpr)).filter_map(Node::user);
    for field in selected.filter_map(|(user, _)| user.target()).filter(|target| target.is(Kind::FieldDecl)) {
        members.extend((!members.contains(&field.name())).then_some(field.name()));
    }
    let remark = Remark::new(lambda.introducer(), Rank::Surprising);
    if !matches!(member.member_type()?, Type::Pointer { .. }) {
        let by = traced_class(member.member_type()?, member.value);
        let by = by.map_or(String::new(), |class| format!(", by `{}`'s copy constructor", class.name()));
        let note = format!(
            "`*this` copies the whole object where the lambda is written{by}. The body uses that copy, and later changes to the original do not reach it."
        );
        return Some(
            Remark { rank: Rank::Selecting, ..remark }
                .comment("copies the whole object now")
                .note(note, CLAUSE)
                .about(Decision::Copy),
        );
    }
    if !lambda.copies_by_default() || members.is_empty() {
        return None;
    }
    let note = format!(
        "A member cannot be captured, so `[=]` copies only the pointer `this`. The body reaches {} in the object itself, as it is at the call.",
        wording::quoted(&members)
    );
    Some(remark.comment(format!("captures this, not {}", wording::listed(&members))).note(note, CLAUSE))
}

/// A variable with static storage that `[=]` seems to copy, and that something changes.
pub fn uncaptured(lambda: &Subject<'_>) -> Option<Remark> {
    let named = lambda.own_nodes().filter(|node| lambda.copies_by_default() && node.is(Kind::DeclRefExpr));
    let variables = named.filter(|name| name.category() == Some(Category::Lvalue)).filter_map(Node::target);
    let outside = variables.filter(|variable| {
        variable.is(Kind::VarDecl) && !variable.is_automatic() && !lambda.compiled.node.holds(*variable)
    });
    let mut names: Vec<&str> = Vec::new();
    for variable in outside {
        if !names.contains(&variable.name()) && changing_uses(variable).next().is_some() {
            names.push(variable.name());
        }
    }
    let (is, it) = match names.len() {
        0 => return None,
        1 => ("is", "the variable itself, as it is"),
        _ => ("are", "the variables themselves, as they are"),
    };
    let note = format!(
        "Only automatic variables can be captured, never a global or `static` one. `[=]` makes no copy of {}, and the body uses {it} at the call.",
        wording::quoted(&names)
    );
    let remark = Remark::new(lambda.introducer(), Rank::Surprising)
        .comment(format!("{} {is} not captured", wording::listed(&names)));
    Some(remark.note(note, CLAUSE))
}
