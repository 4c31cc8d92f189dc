//! The copies and moves of the example's objects that the library's utilities make: [utility.swap], [pairs.spec].

use super::remark_at;
use crate::facts::{Category, Class, Construction, Node, Special};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, library_call};
use crate::types::Type;

/// They store a value of each argument's own type.
const STORING_FUNCTIONS: [&str; 5] = ["make_pair", "make_tuple", "make_optional", "bind", "async"];
const STORING_CLASSES: [&str; 4] = ["any", "function", "thread", "jthread"];
/// They store what their template arguments say.
const HOLDERS: [&str; 3] = ["pair", "tuple", "optional"];

pub fn remark<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    swap(program, node).or_else(|| stored(program, node)).or_else(|| array(program, Construction::of(node)?))
}

/// The special member that takes an argument. None if a template could take it, or if its call would not show.
fn taker<'a>(program: &Program<'_, 'a>, class: Class<'a>, is_rvalue: bool, pair: [Special; 2]) -> Option<&'static str> {
    let [copy, moving] = pair;
    let moves = is_rvalue && class.special_member(moving).is_some_and(|found| !found.node.is_defined_as_deleted());
    class.special_member(if moves { moving } else { copy }).filter(|&found| program.is_noticeable(found))?;
    class.constructors().all(|found| found.template().is_none()).then_some(if moves { "move" } else { "copy" })
}

const CONSTRUCTORS: [Special; 2] = [Special::CopyConstructor, Special::MoveConstructor];
const ASSIGNMENTS: [Special; 2] = [Special::CopyAssignment, Special::MoveAssignment];

fn swap<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    let call = library_call(node, &["swap"]).filter(|call| call.object().is_none())?;
    let first = call.arguments().next()?;
    let class = Class::of_type(&first.ty()?, first)?;
    let construction = taker(program, class, true, CONSTRUCTORS)?;
    let comment = match taker(program, class, true, ASSIGNMENTS) {
        Some(assignment) => format!("{construction} constructor, then 2 {assignment} assignments"),
        None => format!("{construction} constructor, then 2 assignments"),
    };
    let note =
        format!("`std::swap` goes through a temporary `{}`, and passes each value on as an rvalue.", class.name());
    Some(remark_at(node, Rank::Selecting)?.comment(comment).note(note, "utility.swap").about(Decision::Copy))
}

fn stored<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    let (keeper, held) = match Construction::of(node) {
        Some(construction) => {
            let ty = construction.class_type().filter(Type::is_from_library)?;
            let is_holder = HOLDERS.contains(&ty.name());
            (is_holder || STORING_CLASSES.contains(&ty.name())).then_some(())?;
            (ty.name().to_owned(), is_holder.then(|| ty.arguments().to_vec()))
        }
        None => (library_call(node, &STORING_FUNCTIONS)?.name().to_owned(), None),
    };
    let (argument, verb) = node.arguments().enumerate().find_map(|(position, argument)| {
        let argument = argument.bare();
        let class = Class::of_type(&argument.ty()?, argument)?;
        let is_held = |held: &Vec<Type>| held.get(position).and_then(|ty| Class::of_type(ty, node)) == Some(class);
        let is_rvalue = argument.category() != Some(Category::Lvalue) && !argument.ty()?.cv().constant;
        Some((argument, taker(program, class, is_rvalue, CONSTRUCTORS).filter(|_| held.as_ref().is_none_or(is_held))?))
    })?;
    let note = format!(
        "`std::{keeper}` keeps an object of its own and not a reference, so it has to {verb} {}.",
        program.mention(argument, "the argument")
    );
    let remark = remark_at(node, Rank::Selecting)?.comment(format!("{verb} constructor: stored by value"));
    Some(remark.note(note, "class.copy.ctor").making_point(format!("stored by {verb}")).about(Decision::Copy))
}

fn array<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let ty = construction.class_type().filter(|ty| ty.is_from_library() && ty.name() == "array")?;
    let [element, count] = ty.arguments() else { return None };
    if construction.arguments().next().is_some() {
        return None;
    }
    let constructor = Class::of_type(element, construction.node)?.special_member(Special::DefaultConstructor)?;
    let comment = format!(
        "calls {} {} times",
        program.cx.name_function(constructor),
        count.to_string().trim_end_matches(['U', 'L'])
    );
    let remark = remark_at(construction.node, Rank::Selecting).filter(|_| program.is_noticeable(constructor))?;
    Some(remark.comment(comment).note("A `std::array` holds all of its elements from the start.", "array.overview"))
}
