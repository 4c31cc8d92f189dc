//! Objects that end in the middle of a scope: unnamed ones, and those that an owner lets go.
//!
//! ```cpp
//! std::lock_guard<std::mutex>{mutex};  // unnamed: destroyed at once
//! engine.reset();                      // destroys the Engine that it owns
//! ```

use super::{call_on, dominates, local_named, on, quote, uses};
use crate::facts::{Call, CastKind, Category, Class, Kind, NewExpression, Node};
use crate::rulekit::{Rank, Remark};
use crate::rules::lifetime::destructors::Destructors;
use crate::rules::lifetime::temporaries;
use crate::types::Type;

pub fn unnamed_object<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let is_statement = node.parent()?.is(Kind::CompoundStmt) && node.category() == Some(Category::Prvalue);
    let ty = node.ty().filter(|_| is_statement && temporaries::is_bound(node))?;
    if Call::of(node.bare()).is_some_and(|call| call.is_to_library() && call.name() == "async") {
        let note = "The future that `std::async` returns is destroyed at the semicolon. If the task has a thread of its \
            own, that waits for it to finish.";
        return Some(
            on(node, Rank::Surprising)?.comment("the future dies at once, and waits").note(note, "futures.async"),
        );
    }
    let is_built_here = matches!(node.bare().kind(), Kind::CXXTemporaryObjectExpr | Kind::CXXFunctionalCastExpr);
    let is_lock = ty.is_library_class("lock_guard unique_lock scoped_lock shared_lock");
    let is_own = Class::of_type(&ty, node).is_some();
    if !is_built_here || !is_lock && !is_own {
        return None;
    }
    let note = format!(
        "{} makes a temporary, not a variable. It is destroyed at the semicolon, and not at the end of the block{}.",
        quote(destructors, node)?,
        if is_lock { ", so what follows runs without the lock" } else { "" }
    );
    let remark = on(node, if is_lock { Rank::Hazard } else { Rank::Surprising })?;
    Some(remark.comment("unnamed: destroyed at once").note(note, "class.temporary").making_point("unnamed"))
}

/// A smart pointer or container that gives up what it holds.
pub fn release<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let call = Call::of(node).filter(|call| call.is_to_library())?;
    let owner = call.object_type()?;
    let held = owner.arguments().first()?;
    if owner.is_library_class("vector list deque") && call.name() == "clear" {
        return cleared_pointers(destructors, call, held);
    }
    let class = Class::of_type(held, node)?;
    let rank = if destructors.is_loud_class(class.node) { Rank::Selecting } else { Rank::Routine };
    let name = class.name();
    if owner.is_library_class("vector") && call.name() == "erase" && call.arguments().count() == 1 {
        let note = format!(
            "`erase` assigns each later `{name}` to the one before it. The destructor that runs is the last element's, \
            whichever was erased."
        );
        return Some(on(node, rank)?.comment("shifts down, destroys the last element").note(note, "vector.modifiers"));
    }
    let is_unique = owner.is_library_class("unique_ptr");
    let replaces = matches!(call.name(), "reset" | "operator=") && !is_still_empty(call.object()?);
    let order = match call.arguments().any(|value| value.evaluated().any(makes_an_object)) {
        true => " The new object is built first.",
        false => "",
    };
    let remark = if is_unique && call.name() == "release" {
        let note = format!(
            "`release` gives up ownership without deleting. The `{name}` lives until somebody else deletes it."
        );
        let rank = if node.is_discarded() { Rank::Surprising } else { rank };
        on(node, rank)?.comment(format!("does not destroy the {name}")).note(note, "unique.ptr.single.modifiers")
    } else if is_unique && replaces {
        let note =
            format!("A `std::unique_ptr` that is reset or assigned to deletes what it owned, there and then.{order}");
        on(node, rank)?
            .comment(format!("destroys the {name} it owned, if any"))
            .note(note, "unique.ptr.single.modifiers")
    } else if owner.is_library_class("shared_ptr") && replaces {
        let note =
            format!("The `{name}` is destroyed only when the last `std::shared_ptr` that owns it lets go.{order}");
        on(node, rank)?
            .comment(format!("destroys the {name} only if last owner"))
            .note(note, "util.smartptr.shared.dest")
    } else {
        return None;
    };
    Some(remark.making_point(format!("{} {}", owner.name(), call.name() == "release")))
}

/// `a->next = b`, as the variable whose object gets a `shared_ptr` member, the member, and the variable that it gets.
fn link(node: Node<'_>) -> Option<(Node<'_>, Node<'_>, Node<'_>)> {
    let call = Call::of(node).filter(|call| call.name() == "operator=")?;
    let member =
        call.object().filter(|_| call.object_type().is_some_and(|ty| ty.is_library_class("shared_ptr")))?.bare();
    let arrow = Call::of(member.operand().filter(|_| member.is_arrow())?.bare())?;
    Some((local_named(arrow.object()?)?, member.target()?, local_named(call.arguments().next()?)?))
}

/// Two objects that own each other through `shared_ptr`, or one that owns itself.
pub fn cycle<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let (from, member, to) = link(node)?;
    let earlier =
        uses(from)?.into_iter().filter_map(|name| Some(name.user()?.0)).filter(|&other| dominates(other, node));
    let mut back = earlier.filter_map(link).filter(|&(other_from, _, other_to)| other_from == to && other_to == from);
    let other_member = if from == to { member } else { back.next()?.1 };
    let may_unlink = |part: Node<'a>| {
        let is_link = part.target().is_some_and(|target| target == member || target == other_member);
        let is_changed = call_on(part)
            .is_some_and(|call| matches!(call.name(), "reset" | "swap" | "operator=") && link(call.node).is_none());
        is_link && is_changed && !part.is_synthetic()
    };
    if destructors.cx.facts.nodes().any(may_unlink) {
        return None;
    }
    let (comment, situation) = match from == to {
        true => ("owns itself: never destroyed", format!("The object of `{}` now owns itself", from.name())),
        false => (
            "a cycle: neither is destroyed",
            format!("The objects of `{}` and `{}` now own each other", to.name(), from.name()),
        ),
    };
    let note = format!("{situation}, so the count of owners never falls to zero. A `std::weak_ptr` would not count.");
    Some(on(node, Rank::Hazard)?.comment(comment).note(note, "util.smartptr.shared.dest"))
}

fn makes_an_object(node: Node<'_>) -> bool {
    NewExpression::of(node).is_some()
        || Call::of(node)
            .is_some_and(|call| call.is_to_library() && matches!(call.name(), "make_unique" | "make_shared"))
}

/// Whether this is the first use of a smart pointer that was given nothing to own.
fn is_still_empty(object: Node<'_>) -> bool {
    let name = object.bare();
    let Some(variable) = local_named(name) else { return false };
    let starts_empty = variable
        .initializer()
        .is_some_and(|value| value.bare().is_construction() && value.bare().arguments().next().is_none());
    starts_empty && variable.uses().next() == Some(name) && !name.ancestors().any(Node::is_loop)
}

fn cleared_pointers<'a>(destructors: &Destructors<'a>, call: Call<'a>, element: &Type) -> Option<Remark> {
    let class = Class::of_type(element.pointee()?, call.node).filter(|class| destructors.is_loud_class(class.node))?;
    let deletes_some = call.node.function()?.subtree().any(|node| node.is(Kind::CXXDeleteExpr));
    let note = format!(
        "The elements are pointers, and destroying a pointer does nothing to the `{}` that it points to.",
        class.name()
    );
    let remark = on(call.node, if deletes_some { Rank::Routine } else { Rank::Surprising })?;
    Some(remark.comment(format!("destroys no {}, only pointers", class.name())).note(note, "class.dtor"))
}

/// `object.~T()` on a variable whose scope will destroy it again.
pub fn explicit_destruction<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let call = Call::of(node).filter(|call| call.name().starts_with('~') && !call.callee.is_arrow())?;
    let variable = local_named(call.object()?).filter(|variable| variable.ty().is_some_and(|ty| !ty.is_reference()))?;
    let name = variable.name();
    // Whatever gets its address or a reference to it may build a new object there.
    let is_only_used = |name: Node<'_>| {
        call_on(name).is_some()
            || name.parent().is_some_and(|user| user.is(Kind::MemberExpr) || user.casts(CastKind::NoOp))
    };
    let has_work = destructors.of_declaration(variable) || variable.ty()?.is_container();
    if !has_work || !uses(variable)?.into_iter().all(is_only_used) {
        return None;
    }
    let note = format!(
        "Calling the destructor ends the life of `{name}`, but the end of its scope destroys it all the same. That \
        second destruction is undefined behaviour."
    );
    Some(on(node, Rank::Hazard)?.comment(format!("{name} will be destroyed twice")).note(note, "basic.life"))
}
