//! The values of enumerators that have no initializer, [dcl.enum].

use std::collections::HashMap;

use crate::facts::{Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};

struct Enumerator<'a> {
    node: Node<'a>,
    value: i128,
    is_written: bool,
}

/// As far as the values are known.
fn enumerators(enumeration: Node<'_>) -> Vec<Enumerator<'_>> {
    let mut next = Some(0);
    let evaluate = |node| {
        let written = Node::initializer(node);
        let value: i128 = match written {
            Some(value) => match value.subtree().find(|part| part.is(Kind::ConstantExpr))?.value()?.as_str() {
                "true" => 1,
                "false" => 0,
                digits => digits.parse().ok()?,
            },
            None => next?,
        };
        next = value.checked_add(1);
        Some(Enumerator { node, value, is_written: written.is_some() })
    };
    enumeration.children_of(Kind::EnumConstantDecl).map_while(evaluate).collect()
}

pub fn remarks(enumeration: Node<'_>) -> Vec<Remark> {
    let all = enumerators(enumeration);
    let mut by_value = HashMap::<i128, Vec<Node<'_>>>::new();
    for enumerator in &all {
        by_value.entry(enumerator.value).or_default().push(enumerator.node);
    }
    // A list that only sets where it starts counts on as everyone expects.
    let mut has_jumped = false;
    let mut previous: Option<&Enumerator<'_>> = None;
    let mut remarks = Vec::new();
    for enumerator in &all {
        let node = enumerator.node;
        has_jumped |= enumerator.is_written && previous.is_some();
        let before = previous.replace(enumerator);
        let Some(span) = node.cover().filter(|_| !enumerator.is_written) else { continue };
        let name = node.name();
        let twin = by_value[&enumerator.value].iter().find(|&&other| {
            other != node && other.initializer().is_none_or(|value| value.bare().target() != Some(node))
        });
        let rank = match twin {
            Some(_) => Rank::Surprising,
            None => rank_if(has_jumped && node.is_used(), Rank::Selecting),
        };
        let origin = match before {
            Some(before) => format!("one more than `{}` before it, which is {}", before.node.name(), before.value),
            None => "0, as the first".to_owned(),
        };
        let consequence = twin.map_or(String::new(), |twin| format!(" So it has the same value as `{}`.", twin.name()));
        let note = format!("`{name}` has no initializer, so it is {origin}.{consequence}");
        let remark = Remark::new(span, rank).comment(format!("{name} = {}", enumerator.value)).about(Decision::Value);
        remarks.push(match before.is_some() || twin.is_some() {
            true => remark.note(note, "dcl.enum").making_point(if twin.is_some() { "twin" } else { "next" }),
            false => remark,
        });
    }
    remarks
}

/// `Signal signal{};`, where no enumerator is 0.
pub fn of_empty_initializer<'a>(program: &Program<'_, 'a>, value: Node<'a>) -> Option<Remark> {
    let ty = value.ty().filter(|ty| value.operand().is_none() && !ty.is_from_library() && !ty.path().is_empty())?;
    let name = ty.name();
    let namesakes: Vec<_> = program.cx.facts.declarations_named(name).collect();
    let [enumeration] = namesakes[..] else { return None };
    let all = enumerators(enumeration);
    let are_all_known = !all.is_empty() && all.len() == enumeration.children_of(Kind::EnumConstantDecl).count();
    if !are_all_known || all.iter().any(|enumerator| enumerator.value == 0) {
        return None;
    }
    let note = format!(
        "Value-initialization gives 0, and not the first enumerator. `{name}` can hold that value, but it equals none \
         of its enumerators."
    );
    let remark = Remark::new(value.cover()?, Rank::Surprising).comment(format!("0, which is no enumerator of {name}"));
    Some(remark.note(note, "dcl.enum").about(Decision::Value).making_point("nameless zero"))
}
