//! Objects that are used after they have been moved from.
//!
//! ```cpp
//! auto owner = std::move(handle);
//! handle->close();  // undefined: handle is null
//! ```

use super::{call_on, dominates, is_assigned_to, line_of, local_named, on, use_after};
use crate::facts::{Call, Class, Construction, Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::lifetime::destructors::Destructors;

pub fn use_after_move<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let cast = Call::of(node.moved_operand()?.bare()).filter(|call| call.is_reference_cast())?;
    let variable = local_named(cast.arguments().next()?)?;
    let later = use_after(variable, node).filter(|&later| dominates(node, later) && looks_at_value(later))?;
    // An assignment to itself, or in the same statement, gives it a value again.
    let statement = super::statement_around(node)?;
    if statement.subtree().any(|part| part.target() == Some(variable) && is_assigned_to(part)) {
        return None;
    }
    let name = variable.name();
    let ty = variable.resolved_type()?.without_reference();
    let moved = format!("`{name}` was moved from on line {}", line_of(destructors, node)?);
    let is_dereferenced =
        call_on(later).is_some_and(|call| matches!(call.name(), "operator*" | "operator->" | "operator[]"));
    // The rule `construction` tells what a move constructor or assignment of the library's leaves behind.
    let is_stored = Call::of(node).is_some_and(|call| !call.is_operator());
    let rank = if is_stored { Rank::Surprising } else { Rank::Routine };
    let remark = match Class::of_object(variable) {
        Some(_) => {
            let mover = Construction::of(node)
                .and_then(Construction::constructor)
                .or(Call::of(node).and_then(Call::function))?;
            let changes = destructors.loudness.footprints.of_function(mover.node);
            let is_changed = changes.iter().any(|access| {
                access.changes() && access.place.variable().is_some_and(|root| root.is(Kind::ParmVarDecl))
            });
            let what = if node.is_construction() { "move constructor" } else { "move assignment" };
            let note = format!("{moved}. It is still alive, and holds whatever the {what} left in it.");
            let rank = if is_changed { Rank::Selecting } else { Rank::Routine };
            on(later, rank)?.comment(format!("{name} has been moved from")).note(note, "class.copy.ctor")
        }
        None if ty.is_library_class("unique_ptr shared_ptr") && is_dereferenced => on(later, Rank::Hazard)?
            .comment(format!("undefined: {name} is null"))
            .note(format!("{moved}, which left it null. Dereferencing it is undefined behaviour."), "smartptr"),
        None if ty.is_library_class("unique_ptr shared_ptr") => on(later, rank)?
            .comment(format!("{name} is null: moved from"))
            .note(format!("{moved}. A smart pointer is then certain to be null."), "smartptr"),
        None if ty.is_library_class("optional") => {
            on(later, rank)?.comment(format!("moved from, but {name} is not emptied")).note(
                format!("{moved}. That moves from the value inside, and does not change `has_value()`."),
                "optional.ctor",
            )
        }
        None if ty.is_library_class("vector") && node.is_construction() => on(later, rank)?
            .comment(format!("{name} is empty: moved from"))
            .note(format!("{moved}, and the new vector took over all its elements."), "vector.cons"),
        None if ty.is_container() && !ty.is_library_class("array pair tuple variant") => {
            on(later, rank)?.comment(format!("moved from: {name} is unspecified")).note(
                format!(
                    "{moved}. It is still valid, but its value is unspecified: often empty, and not promised to be."
                ),
                "lib.types.movedfrom",
            )
        }
        None => return None,
    };
    Some(remark.about(Decision::Value))
}

/// Whether a use can only read the object, and so does not give it a new value.
fn looks_at_value(name: Node<'_>) -> bool {
    let is_const = |node: Node<'_>| node.is(Kind::ImplicitCastExpr) && node.has_const_type();
    match call_on(name) {
        Some(call) if matches!(call.name(), "operator[]" | "at" | "front" | "back" | "begin") => true,
        _ => name.parent().is_some_and(|user| {
            is_const(user)
                || user.is(Kind::MemberExpr)
                    && user.target().is_some_and(|member| member.is(Kind::FieldDecl))
                    && !is_assigned_to(user)
        }),
    }
}
