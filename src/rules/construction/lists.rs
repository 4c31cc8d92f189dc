//! Braces, and constructors that take a `std::initializer_list`: [over.match.list], [dcl.init.list].

use super::choice::takes;
use super::destination::{self, Destination};
use super::remark_at;
use crate::facts::{Construction, Function, Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};
use crate::types::Type;

/// The library's classes that can also be made from a count, or from a count and a value.
const COUNTED: [&str; 5] = ["vector", "deque", "list", "forward_list", "basic_string"];

pub fn remark<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let remark = nested_empty_braces(program, construction).or_else(|| match construction.class() {
        Some(_) => of_own_class(program, construction),
        None => of_library_class(program, construction),
    });
    Some(remark?.about(Decision::Callee))
}

/// `Bag bag{{}};`. For a standard container of containers that is an idiom.
fn nested_empty_braces<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let list = construction.initializer_list().filter(|list| list.children().count() == 1)?;
    let element = list.operand().filter(|&element| program.cx.quote(element) == Some("{}"))?;
    if construction.class().is_none() && !element.ty()?.is_scalar() {
        return None;
    }
    let note = format!(
        "The outer braces are the list, and the inner `{{}}` is its one element: an object of type `{}` that is made \
         from empty braces. So the list is not empty.",
        program.type_name(element)?
    );
    let remark = remark_at(construction.node, Rank::Surprising)?.comment("initializer_list constructor: 1 element");
    Some(remark.note(note, "over.match.list").making_point("nested empty braces"))
}

fn takes_a_list(constructor: Function<'_>) -> bool {
    let first = constructor.parameters().next().and_then(Node::ty);
    first.is_some_and(|ty| ty.without_reference().name() == "initializer_list") && takes(constructor, 1)
}

pub fn elements(count: usize) -> String {
    format!("{count} element{}", if count == 1 { "" } else { "s" })
}

fn of_own_class<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let node = construction.node;
    let class = construction.class()?;
    let chosen = construction.constructor()?;
    let name = program.cx.name_function(chosen);
    let listing = class.constructors().find(|&found| takes_a_list(found))?;
    if takes_a_list(chosen) {
        let argument = construction.arguments().next()?;
        let is_empty_list = argument.bare().is_construction() && argument.bare().arguments().next().is_none();
        let count =
            construction.initializer_list().map(|list| list.children().count()).or(is_empty_list.then_some(0))?;
        let comment = format!("initializer_list constructor: {}", elements(count));
        let is_rival = |&other: &Function<'a>| !takes_a_list(other) && !other.node.is_implicit() && takes(other, count);
        let Some(rival) = class.constructors().find(is_rival) else {
            return Some(remark_at(node, Rank::Routine)?.comment(comment));
        };
        let rival = program.cx.name_function(rival);
        let note = match node.is_list_initialization() {
            true => format!(
                "Braces try `{name}` first, and it wins whenever the elements convert. `{rival}` is not considered, \
                 however well it fits."
            ),
            false => format!("The braces are one argument, a list of {}, which `{name}` takes.", elements(count)),
        };
        return Some(remark_at(node, Rank::Surprising)?.comment(comment).note(note, "over.match.list"));
    }
    let listing = program.cx.name_function(listing);
    let (rank, note) = match (node.is_list_initialization(), construction.given_arguments().count()) {
        (true, 0) => (
            Rank::Surprising,
            format!("Empty braces call the default constructor, not `{listing}` with an empty list."),
        ),
        (true, _) => (Rank::Selecting, format!("Braces try `{listing}` first, but it cannot take these elements.")),
        (false, 0) => return None,
        (false, _) if construction.transfer().is_some() => return None,
        (false, _) => (Rank::Selecting, format!("Only braces make a list, so `{listing}` plays no part here.")),
    };
    Some(remark_at(node, rank)?.comment(format!("calls {name}")).note(note, "over.match.list"))
}

fn is_count(argument: Node<'_>) -> bool {
    let is_integer = |ty: Type| ["int", "long", "short"].iter().any(|word| ty.name().ends_with(word));
    let written = argument.as_written();
    written.start().is_some()
        && !written.is(Kind::InitListExpr)
        && written.ty().filter(Type::is_fundamental).is_some_and(is_integer)
}

fn of_library_class<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let node = construction.node;
    let ty = construction.class_type().filter(|ty| COUNTED.contains(&ty.name()))?;
    let name = program.type_name(node)?;
    if let Some(list) = construction.initializer_list() {
        let values: Vec<_> = list.children().collect();
        let could_be_counted = match values[..] {
            [count] => is_count(count) && ty.name() != "basic_string",
            [count, _] => is_count(count),
            _ => false,
        };
        // After `=`, and in a larger list, braces read as the contents.
        let is_direct = matches!(destination::of(node), Destination::Variable(variable) if !variable.is_copy_initialized())
            || node.is(Kind::CXXTemporaryObjectExpr);
        let count = program.mention(values.first()?.as_written(), "the first value");
        let note = format!(
            "Braces prefer the `initializer_list` constructor, so {count} is an element of the `{name}`. In parentheses \
             it would be the number of elements."
        );
        let remark = remark_at(node, rank_if(could_be_counted && is_direct, Rank::Surprising))?;
        let remark = remark.comment(format!("initializer_list constructor: {}", elements(values.len())));
        return Some(if could_be_counted {
            remark.note(note, "over.match.list").making_point("counted")
        } else {
            remark
        });
    }
    let given: Vec<_> = construction.given_arguments().map(Node::as_written).collect();
    if let [first, second] = given[..]
        && first.is(Kind::StringLiteral)
        && second.is(Kind::StringLiteral)
    {
        let note = format!(
            "Two string literals are taken as the two ends of a range of characters for one `{name}`. They are \
             different arrays, so the behaviour is undefined."
        );
        let remark = remark_at(node, Rank::Hazard)?.comment("two literals as an iterator range");
        return Some(remark.note(note, "sequence.reqmts"));
    }
    let comment = counted(program, construction)?;
    if node.is_list_initialization() {
        let note = format!(
            "The values in the braces cannot all be elements of the `{name}`, so the other constructors are tried, and \
             the first value is a count."
        );
        return Some(remark_at(node, Rank::Surprising)?.comment(comment).note(note, "over.match.list"));
    }
    Some(remark_at(node, rank_if(has_braced_neighbour(construction), Rank::Selecting))?.comment(comment))
}

/// Such as "4 elements, each 10".
fn counted<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<String> {
    let (count, value) = count_and_value(construction)?;
    let count = program.cx.quote(count.as_written())?;
    Some(match value {
        Some(value) => format!("{count} elements, each {}", program.cx.quote(value.as_written())?),
        None => format!("{count} elements, value-initialized"),
    })
}

/// The arguments of a sequence container's constructor that takes a count.
pub fn count_and_value(construction: Construction<'_>) -> Option<(Node<'_>, Option<Node<'_>>)> {
    construction.class_type().filter(|ty| COUNTED.contains(&ty.name()))?;
    let mut given = construction.given_arguments();
    let count = given.next().filter(|count| count.ty().is_some_and(|ty| ty.is_fundamental()))?;
    let is_allocator = |value: &Node<'_>| value.ty().is_some_and(|ty| ty.name().contains("allocator"));
    Some((count, given.next().filter(|value| !is_allocator(value))))
}

/// Whether a declaration next to it makes the same class from as many values in braces.
fn has_braced_neighbour(construction: Construction<'_>) -> bool {
    const NEAR: usize = 3;
    let Some(statement) = construction.node.ancestors().find(|outer| outer.is(Kind::DeclStmt)) else { return false };
    let siblings = statement.parent().into_iter().flat_map(Node::children);
    let near = siblings.skip(statement.position().saturating_sub(NEAR)).take(2 * NEAR + 1);
    let is_twin = |other: Construction<'_>| {
        let count = other.initializer_list().map(|list| list.children().count());
        other.class_type() == construction.class_type() && count == Some(construction.given_arguments().count())
    };
    near.flat_map(|other| other.children_of(Kind::VarDecl))
        .filter(|variable| !variable.is_copy_initialized())
        .filter_map(|variable| Construction::of(variable.initializer()?.unwrapped()))
        .any(is_twin)
}
