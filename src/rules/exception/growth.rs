//! Where `noexcept` decides between a move and a copy: [vector.modifiers], [forward].

use crate::facts::{Call, Category, Class, Construction, Kind, Node, Special};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::program::{Program, library_call};

const GROWING: [&str; 4] = ["push_back", "emplace_back", "reserve", "resize"];

pub fn remark<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    match library_call(node, &["move_if_noexcept"]) {
        Some(call) => conditional_move(program, call),
        None => reallocation(program, library_call(node, &GROWING)?),
    }
}

fn conditional_move<'a>(program: &Program<'_, 'a>, call: Call<'a>) -> Option<Remark> {
    let name = program.type_name(call.node)?;
    let (comment, why) = match call.node.category()? {
        Category::Lvalue => ("gives a const lvalue: a copy follows", "may throw and there is a copy constructor"),
        _ => ("gives an rvalue, as std::move does", "cannot throw, or there is no copy constructor"),
    };
    let note = format!("`std::move_if_noexcept` finds that moving this `{name}` {why}.");
    Some(Remark::new(call.node.cover()?, Rank::Selecting).comment(comment).note(note, "forward"))
}

fn reallocation<'a>(program: &Program<'_, 'a>, call: Call<'a>) -> Option<Remark> {
    let vector = call.object()?.bare();
    let ty = vector.ty().filter(|ty| ty.is_from_library() && ty.name() == "vector")?;
    let element = Class::of_type(ty.arguments().first()?, call.node)?;
    let name = element.name();
    let usable = |special| {
        element
            .special_member(special)
            .filter(|found| !found.node.is_written_as_deleted() && !found.node.is_defined_as_deleted())
    };
    let copy = usable(Special::CopyConstructor);
    let moving = usable(Special::MoveConstructor);
    let shows = copy.into_iter().chain(moving).any(|found| program.is_noticeable(found));
    let may_be_taken_by_template = element.constructors().any(|found| found.template().is_some());
    if !shows || may_be_taken_by_template || first_that_may_reallocate(vector)? != call {
        return None;
    }
    let destructor = element.special_member(Special::Destructor).filter(|found| !found.node.has_default_body());
    let destructor_may_throw = destructor.is_some_and(|found| found.is_non_throwing() != Some(true));
    let (rank, verb, why) = match moving {
        None => (Rank::Surprising, "copies", format!("`{name}` has no move constructor, so it copies them")),
        Some(_) if copy.is_none() => (Rank::Selecting, "moves", format!("`{name}` cannot be copied, so it moves them")),
        Some(_) if destructor_may_throw => return None,
        Some(moving) if moving.is_non_throwing()? => {
            (Rank::Selecting, "moves", format!("The move constructor of `{name}` is `noexcept`, so it moves them"))
        }
        Some(_) => {
            let why = format!(
                "The move constructor of `{name}` is not `noexcept`, so it copies them, to be safe if one throws"
            );
            (Rank::Surprising, "copies", why)
        }
    };
    let note = format!("A vector that outgrows its capacity rebuilds its elements in new storage. {why}.");
    let remark = Remark::new(call.node.cover()?, rank).comment(format!("growing {verb} the old elements"));
    Some(remark.note(note, "vector.modifiers"))
}

/// The first call that may find elements in the vector and no room.
fn first_that_may_reallocate(vector: Node<'_>) -> Option<Call<'_>> {
    const MOST_USES: usize = 50;
    let variable = vector.target().filter(|_| vector.is(Kind::DeclRefExpr))?;
    let start = variable.initializer().map(Node::unwrapped).and_then(Construction::of);
    let mut is_empty =
        variable.is(Kind::VarDecl) && start.is_some_and(|start| start.given_arguments().next().is_none());
    let mut room = 0usize;
    let call_on = |name| library_call(Node::user(name)?.0.user()?.0, &GROWING);
    variable.uses().take(MOST_USES).filter_map(call_on).find(|call| {
        let is_repeated = call.node.ancestors().any(|outer| outer.is_loop() && !outer.holds(variable));
        if call.name() == "reserve" && is_empty {
            let amount = call.arguments().next().and_then(|amount| amount.bare().value()?.parse().ok());
            room = amount.unwrap_or(usize::MAX);
            return false;
        }
        let is_one = call.name().ends_with("_back");
        let fits = is_one && room > 0 || is_empty && !is_repeated;
        room = room.saturating_sub(1);
        is_empty = false;
        !fits
    })
}
