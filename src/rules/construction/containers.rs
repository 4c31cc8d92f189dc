//! The elements that the library's containers and smart pointers construct: [sequence.reqmts], [unique.ptr.create].

use super::lists::{count_and_value, elements};
use super::remark_at;
use crate::facts::{Call, Category, Class, Construction, Function, Node, Special, Transfer};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, library_call, rank_if};

use crate::types::Type;

const SEQUENCES: [&str; 4] = ["vector", "deque", "list", "forward_list"];

/// The example's class that a library template has as one of its arguments.
fn held<'a>(ty: &Type, position: usize, near: Node<'a>) -> Option<Class<'a>> {
    Class::of_type(ty.arguments().get(position).filter(|_| ty.is_from_library())?, near)
}

fn noticeable<'a>(program: &Program<'_, 'a>, class: Class<'a>, special: Special) -> Option<Function<'a>> {
    class.special_member(special).filter(|&found| program.is_noticeable(found))
}

pub fn of_construction<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let node = construction.node;
    let ty = construction.class_type().filter(|ty| SEQUENCES.contains(&ty.name()))?;
    let element = held(&ty, 0, node)?;
    let name = element.name();
    let copy = noticeable(program, element, Special::CopyConstructor);
    let say = |rank, comment: String, note: String, clause| {
        Some(remark_at(node, rank)?.comment(comment).note(note, clause).about(Decision::Copy))
    };
    if let Some(list) = construction.initializer_list() {
        let note = format!(
            "The elements of a `std::initializer_list` are `const`. Each `{name}` is first made in the list and then \
             copied into the container, never moved."
        );
        let comment = format!("{} copied out of the list", elements(list.children().count()));
        return copy.and_then(|_| say(Rank::Surprising, comment, note, "dcl.init.list"));
    }
    if let Some((count, value)) = count_and_value(construction) {
        let count = program.cx.quote(count.as_written())?;
        let (constructor, why) = match value {
            Some(_) => (copy?, "is a copy of the one value that is given"),
            None => (noticeable(program, element, Special::DefaultConstructor)?, "is value-initialized on its own"),
        };
        let comment = format!("calls {} {count} times", program.cx.name_function(constructor));
        return say(Rank::Selecting, comment, format!("Each `{name}` of the container {why}."), "sequence.reqmts");
    }
    let source = construction.arguments().next()?.bare();
    if source.target().is_some_and(Node::is_returned_in_place) {
        return None;
    }
    let (comment, note) = match construction.transfer()? {
        Transfer::Copy => {
            ("copies each element", format!("Copying the container calls the copy constructor of each `{name}`."))
        }
        Transfer::Move => (
            "no element is moved or copied",
            format!("Moving the container hands over its storage, and calls no constructor of `{name}`."),
        ),
    };
    copy.and_then(|_| say(Rank::Selecting, comment.to_owned(), note, "container.requirements"))
}

pub fn of_call<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    let call = library_call(node, &["resize", "make_shared", "make_unique"])?;
    let Some(object) = call.object() else {
        return in_place(program, call, held(&node.ty()?, 0, node)?);
    };
    let ty = object.bare().ty()?;
    let element = held(&ty, 0, node).filter(|_| SEQUENCES.contains(&ty.name()))?;
    let name = element.name();
    let (comment, note) = match call.arguments().count() {
        1 => {
            let constructor = program.cx.name_function(noticeable(program, element, Special::DefaultConstructor)?);
            (
                format!("calls {constructor} for each new element"),
                format!("`resize` value-initializes each `{name}` that it adds."),
            )
        }
        _ => {
            noticeable(program, element, Special::CopyConstructor)?;
            (
                "each new element is a copy".to_owned(),
                format!("`resize` copies the given `{name}` for each that it adds."),
            )
        }
    };
    Some(remark_at(node, Rank::Selecting)?.comment(comment).note(note, "sequence.reqmts"))
}

/// A function that forwards its arguments to a constructor.
fn in_place<'a>(program: &Program<'_, 'a>, call: Call<'a>, class: Class<'a>) -> Option<Remark> {
    let name = class.name();
    let function = call.name();
    let arguments: Vec<_> = call.arguments().map(Node::bare).collect();
    let transfers = [Special::CopyConstructor, Special::MoveConstructor];
    let would_show = transfers.into_iter().any(|special| noticeable(program, class, special).is_some());
    let (comment, note) = match arguments[..] {
        [only] if Class::of_object(only).is_some_and(|given| given != class) => return None,
        [only] if Class::of_object(only).is_some() => {
            // A constructor template may take the argument instead.
            class.constructors().all(|found| found.template().is_none()).then_some(())?;
            let can_move = class.node.summary(Special::MoveConstructor).is_some_and(|summary| summary.exists);
            let moves = can_move && only.category() != Some(Category::Lvalue) && !only.ty()?.cv().constant;
            let kind = if moves { "move" } else { "copy" };
            let note = format!(
                "`{function}` passes its argument on to a constructor. It is a whole `{name}` already, so that is the \
                 {kind} constructor, and nothing is elided."
            );
            (format!("{kind} constructor"), note)
        }
        _ => (
            format!("builds the {name} in place"),
            format!(
                "`{function}` passes its arguments on to a constructor of `{name}`. The new object is not copied or moved."
            ),
        ),
    };
    let remark = remark_at(call.node, rank_if(would_show, Rank::Selecting))?;
    let clause = if function == "make_shared" { "util.smartptr.shared.create" } else { "unique.ptr.create" };
    Some(remark.comment(comment).note(note, clause).about(Decision::Copy))
}
