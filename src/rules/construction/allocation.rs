//! `new` and `delete`, as two steps each: [expr.new], [expr.delete].

use super::remark_at;
use crate::facts::{Class, Deallocation, Function, NewExpression, Node, Special};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};

pub fn remark<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    match NewExpression::of(node) {
        Some(new) => of_new(program, new),
        None => of_delete(program, Deallocation::of(node)?),
    }
}

/// Such as `Pool::operator new`, or `operator new[]` for the library's.
fn name(node: Node<'_>, own: Option<Function<'_>>, keyword: &str) -> String {
    let scope = own.and_then(Function::class).map_or(String::new(), |class| format!("{}::", class.name()));
    format!("{scope}operator {keyword}{}", if node.is_array_new() { "[]" } else { "" })
}

fn of_new<'a>(program: &Program<'_, 'a>, new: NewExpression<'a>) -> Option<Remark> {
    let node = new.node;
    let constructor = new.initializer().and_then(|value| program.calls.callee(value.unwrapped()));
    let second = match constructor.filter(|found| found.class().is_some_and(|class| class.name() == found.name())) {
        Some(constructor) if node.is_array_new() => format!("{} for each", program.cx.name_function(constructor)),
        Some(constructor) => program.cx.name_function(constructor),
        None => "initialization".to_owned(),
    };
    if let Some(place) = new.place() {
        let note = format!(
            "Placement `new` allocates nothing: it builds the object at {}. It destroys nothing that was there, and \
             the new object's destructor does not run by itself.",
            program.mention(place.as_written(), "the given address")
        );
        let remark = remark_at(node, Rank::Selecting)?.comment(format!("no allocation, only {second}"));
        return Some(remark.note(note, "new.delete.placement").making_point("placement"));
    }
    let first = name(node, new.allocator(), "new");
    let note =
        format!("A `new` expression has two steps: `{first}` gives raw memory, and then the object is built in it.");
    let remark = remark_at(node, rank_if(new.allocator().is_some(), Rank::Selecting))?;
    Some(remark.comment(format!("{first}, then {second}")).note(note, "expr.new").making_point("new"))
}

fn of_delete<'a>(program: &Program<'_, 'a>, deletion: Deallocation<'a>) -> Option<Remark> {
    let node = deletion.node;
    let second = name(node, deletion.deallocator(), "delete");
    let rank = rank_if(deletion.deallocator().is_some(), Rank::Selecting);
    let pointee = node.operand()?.ty()?.pointee()?.clone();
    if pointee.is_scalar() {
        return Some(remark_at(node, rank)?.comment(format!("only {second}")));
    }
    let is_virtual =
        |class: Class<'a>| class.special_member(Special::Destructor).is_some_and(|found| found.node.is_overridable());
    let may_be_derived = deletion.class().is_some_and(|class| is_virtual(class) || class.is_polymorphic());
    let (comment, which) = match deletion.class() {
        _ if node.is_array_new() => (format!("each destructor, then {second}"), second),
        // A virtual destructor also chooses the dynamic type's `operator delete`.
        Some(_) if may_be_derived => ("a destructor, then operator delete".to_owned(), "operator delete".to_owned()),
        _ => (format!("~{}(), then {second}", program.cx.name_type(&pointee.unqualified(), node)), second),
    };
    let note = format!(
        "A `delete` expression has two steps: the object is destroyed, and then `{which}` takes back its memory."
    );
    Some(remark_at(node, rank)?.comment(comment).note(note, "expr.delete").making_point("delete"))
}
