//! Lists that initialize an array or an aggregate, and what they leave out: [dcl.init.aggr].

use super::defaults::Usage;
use super::lists::elements;
use super::remark_at;
use crate::base::wording;
use crate::facts::{Aggregate, CastKind, Class, Construction, Element, Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};

/// How many omitted members a comment names.
const MOST_NAMED: usize = 3;

pub fn remark<'a>(program: &Program<'_, 'a>, usage: &Usage, list: Aggregate<'a>) -> Option<Remark> {
    if list.node.is_omitted_element() {
        return None;
    }
    let remark = match list.class() {
        Some(class) => of_class(program, usage, list, class),
        None => of_array(program, list),
    };
    Some(remark?.about(Decision::Value))
}

/// `Route r = {9, 17};`, where both values go to the first member.
pub fn elided_braces<'a>(program: &Program<'_, 'a>, list: Aggregate<'a>) -> Option<Remark> {
    let all = list.elements();
    let wraps_one_member = list.class().is_some() && all.len() == 1;
    if wraps_one_member || list.has_elided_braces() {
        return None;
    }
    let given: Vec<_> = all.iter().filter(|element| !element.is_omitted).collect();
    // `= {0}` is an idiom.
    if given.iter().copied().all(is_zero) {
        return None;
    }
    let is_elided = |element: &Element<'a>| Aggregate::of(element.value).is_some_and(Aggregate::has_elided_braces);
    let mut parts = Vec::new();
    for (index, element) in given.into_iter().enumerate().filter(|(_, element)| is_elided(element)) {
        let name = if list.bound().is_some() { format!("[{index}]") } else { element.name.clone() };
        parts.push((name, program.cx.quote(element.value)?));
    }
    let (first, values) = parts.first().filter(|(name, _)| !name.is_empty())?;
    let note = format!(
        "`{first}` has no braces of its own here, so it takes the next values of the list until it is full or they run \
         out: `{values}`."
    );
    let mut shown: Vec<_> = parts.iter().take(MOST_NAMED).map(|(name, text)| format!("{name} = {{{text}}}")).collect();
    shown.extend((parts.len() > MOST_NAMED).then(|| "…".to_owned()));
    let remark = remark_at(list.node, Rank::Surprising)?.comment(format!("braces elided: {}", shown.join(", ")));
    Some(remark.note(note, "dcl.init.aggr").making_point("elided braces"))
}

/// Whether an element is given a zero, or nothing but zeros without braces.
fn is_zero(element: &Element<'_>) -> bool {
    let value = element.value.bare();
    match Aggregate::of(value).filter(|inner| inner.has_elided_braces()).map(Aggregate::elements) {
        Some(parts) => !parts.is_empty() && parts.iter().all(|part| part.is_omitted || is_zero(part)),
        None => value.is(Kind::CXXNullPtrLiteralExpr) || matches!(value.value().as_deref(), Some("0" | "false")),
    }
}

fn of_array<'a>(program: &Program<'_, 'a>, list: Aggregate<'a>) -> Option<Remark> {
    let bound = list.bound()?;
    let (omitted, given): (Vec<_>, Vec<_>) = list.elements().into_iter().partition(|element| element.is_omitted);
    let filler = omitted.first()?.value;
    let rest = bound.checked_sub(given.len()).filter(|&rest| rest > 0)?;
    let constructor = program.calls.callee(filler.unwrapped());
    let is_noticeable = constructor.is_some_and(|found| program.is_noticeable(found));
    let outcome = match constructor {
        Some(constructor) => format!("by {}", program.cx.name_function(constructor)),
        None if filler.ty()?.is_scalar() => "set to 0".to_owned(),
        None => "as if by {}".to_owned(),
    };
    // `= {5}` reads as if it filled the array, and a longer list as if it had been counted.
    let could_mislead = !given.iter().all(is_zero) && (given.len() == 1 || bound <= 4 * given.len());
    let which = if given.is_empty() { "all" } else { "the other" };
    let note = format!(
        "The list gives {} of {}. No value is repeated: each of the rest is initialized from empty braces.",
        given.len(),
        elements(bound)
    );
    let remark = remark_at(list.node, rank_if(could_mislead || is_noticeable, Rank::Selecting))?;
    let which = if rest == 1 { "the last element".to_owned() } else { format!("{which} {}", elements(rest)) };
    let remark = remark.comment(format!("{which} {outcome}"));
    Some(if given.is_empty() { remark } else { remark.note(note, "dcl.init.aggr").making_point("array") })
}

fn of_class<'a>(program: &Program<'_, 'a>, usage: &Usage, list: Aggregate<'a>, class: Class<'a>) -> Option<Remark> {
    let name = class.name();
    let all = list.elements();
    if class.node.declares_a_constructor() {
        let note = format!(
            "`{name}` has no user-provided constructor, so in {} it is an aggregate. Braces initialize its members \
             directly and call none of its constructors, not even a deleted one.",
            program.cx.standard
        );
        let bypasses = class.constructors().any(|found| found.node.is_written_as_deleted());
        let remark = remark_at(list.node, rank_if(bypasses, Rank::Surprising))?;
        return Some(remark.comment("aggregate: no constructor is called").note(note, "dcl.init.aggr"));
    }
    if class.node.is_union() {
        let member = &all.first()?.name;
        let note = format!(
            "A list initializes one member of a union: the first, unless it names another. Here it is `{member}`."
        );
        let is_first = class.fields().next() == all.first()?.member;
        let remark =
            remark_at(list.node, rank_if(is_first, Rank::Selecting))?.comment(format!("initializes only {member}"));
        return Some(remark.note(note, "dcl.init.aggr").making_point("union"));
    }
    let omitted: Vec<_> = all.iter().filter(|element| element.is_omitted && !element.name.is_empty()).collect();
    if omitted.is_empty() {
        let remark = remark_at(list.node, Rank::Routine).filter(|_| !all.is_empty())?;
        return Some(remark.comment("aggregate: member by member"));
    }
    let is_needed = |element: &&Element<'a>| {
        let is_plain_zero = element.member.is_some_and(|member| !member.has_default_member_initializer());
        is_plain_zero && element.member.is_some_and(|member| usage.members.depends_on_initial_value(member))
            || program.leaves_a_trace(element.value)
    };
    let is_partial = omitted.len() < all.len();
    let is_designated_default = |element: &&Element<'a>| element.value.unwrapped().is(Kind::CXXDefaultInitExpr);
    let dependence = omitted.iter().find_map(|element| dependence(&all, element));
    let matters = is_partial && !omitted.iter().all(is_designated_default)
        || dependence.is_some()
        || usage.contrasts(class)
        || omitted.iter().any(is_needed);
    let mut values: Vec<_> = omitted.iter().take(MOST_NAMED).map(|element| filled_in(program, element)).collect();
    values.extend((omitted.len() > MOST_NAMED).then(|| "…".to_owned()));
    let names: Vec<_> = omitted.iter().take(2 * MOST_NAMED).map(|element| &element.name).collect();
    let note = format!(
        "The list for the aggregate `{name}` omits {}. An omitted member gets its default member initializer, or else \
         empty braces, which zero a scalar.",
        wording::quoted(&names)
    );
    let point = if dependence.is_some() { "dependent default" } else { "omitted" };
    let note = dependence.unwrap_or(note);
    let remark = remark_at(list.node, rank_if(matters, Rank::Selecting))?;
    let comment = format!("{}: {}", if is_partial { "omitted" } else { "aggregate" }, values.join(", "));
    Some(remark.comment(comment).note(note, "dcl.init.aggr").making_point(point))
}

/// Says so if the default of an omitted member reads an earlier member that the list gives.
fn dependence<'a>(all: &[Element<'a>], omitted: &Element<'a>) -> Option<String> {
    let member = omitted.member?;
    let is_of_this = |part: &Node<'a>| {
        part.is(Kind::MemberExpr) && part.operand().is_some_and(|object| object.bare().is(Kind::CXXThisExpr))
    };
    let is_read = |part: &Node<'a>| part.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue));
    let is_given = |read: &Node<'a>| all.iter().any(|other| !other.is_omitted && other.member == Some(*read));
    let default =
        member.default_member_initializer().filter(|value| !value.subtree().any(|part| part.is(Kind::LambdaExpr)))?;
    let mut read = default.evaluated().filter(is_of_this).filter(is_read).filter_map(Node::target);
    let source = read.find(|read| read.precedes(member) && is_given(read))?.name();
    Some(format!(
        "The list omits `{}`, so its default member initializer runs, and sees the `{source}` that the list gives. \
         Omitted members are computed once, in the order of declaration, and do not follow later changes.",
        omitted.name
    ))
}

/// Such as "quantity = 1".
fn filled_in<'a>(program: &Program<'_, 'a>, element: &Element<'a>) -> String {
    let name = &element.name;
    let value = element.value.unwrapped();
    if let Some(default) = element.member.and_then(Node::default_member_initializer) {
        return with_value(program, name, default);
    }
    match (Construction::of(value).and_then(Construction::constructor), value.ty()) {
        (Some(constructor), _) => format!("{name} by {}", program.cx.name_function(constructor)),
        (_, Some(ty)) if ty.pointee().is_some() => format!("{name} = nullptr"),
        (_, Some(ty)) if ty.is_fundamental() => format!("{name} = 0"),
        _ => format!("{name} = {{}}"),
    }
}

/// A member with its default member initializer.
pub fn with_value<'a>(program: &Program<'_, 'a>, name: &str, value: Node<'a>) -> String {
    match program.cx.quote(value) {
        Some(text) if text.starts_with(&format!("{name}{{")) => text.to_owned(),
        Some(text) => format!("{name} = {text}"),
        None => format!("{name} = its default"),
    }
}
