//! Whether a class would be smaller with its members in another order.

use std::cmp::Reverse;

use crate::base::picture::{PartKind, Picture};
use crate::facts::{Class, Node};
use crate::rulekit::Context;
use crate::rules::helpers::pictures::{MemberMeasure, measure};

/// A longer order is described and not listed.
const MOST_LISTED: usize = 6;

pub struct Order<'a> {
    members: Vec<&'a str>,
    pub size: u64,
}

impl Order<'_> {
    pub fn listed(&self) -> String {
        match self.members.len() <= MOST_LISTED {
            true => self.members.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", "),
            false => "of falling alignment".to_owned(),
        }
    }
}

/// The order of falling alignment, which leaves no gap between members. It is offered only where laying the members
/// end to end also gives the class as it is, which packing, `alignas` and bit-fields may prevent.
pub fn smaller_order<'a>(cx: &Context<'a>, class: Class<'a>, picture: &Picture) -> Option<Order<'a>> {
    let has_attribute = |field: Node<'_>| field.children().any(|child| !child.is_expression());
    let is_special = |field: Node<'_>| field.is_bit_field() || has_attribute(field);
    let has_special_base = picture.parts.iter().any(|part| part.kind == PartKind::VirtualBase || part.size == 0);
    if class.node.is_union() || has_special_base || class.fields().any(is_special) {
        return None;
    }
    let measured = measure(cx, class)?;
    let with_measure = |field: Node<'a>| Some((field.name(), *measured.members.get(field.name())?));
    let mut members: Vec<_> = class.fields().map(with_measure).collect::<Option<_>>()?;
    let own = picture.parts.iter().filter(|part| part.kind == PartKind::Member && part.base.is_none());
    let offsets: Vec<_> = own.map(|part| part.offset).collect();
    let start = *offsets.first()?;
    let is_packed = members.iter().any(|(_, member)| member.alignment > picture.alignment);
    if is_packed || end_to_end(&members, start, picture.alignment)? != (offsets, picture.size) {
        return None;
    }
    members.sort_by_key(|(_, member)| Reverse(member.alignment));
    let (_, size) = end_to_end(&members, start, picture.alignment)?;
    (size < picture.size).then(|| Order { members: members.into_iter().map(|(name, _)| name).collect(), size })
}

/// The offsets of the members, and the size of the class.
fn end_to_end(members: &[(&str, MemberMeasure)], start: u64, alignment: u64) -> Option<(Vec<u64>, u64)> {
    let mut offsets = Vec::new();
    let mut end = start;
    for (_, member) in members {
        let offset = end.checked_next_multiple_of(member.alignment)?;
        offsets.push(offset);
        end = offset.checked_add(member.size)?;
    }
    Some((offsets, end.checked_next_multiple_of(alignment)?))
}
