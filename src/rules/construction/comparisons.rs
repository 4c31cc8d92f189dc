//! What a defaulted comparison compares: [class.compare.default], [class.spaceship].

use super::remark_at;
use crate::facts::{Class, Function};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::program::{Program, in_turn, rank_if};

/// How many bases and members a comment names.
const MOST_NAMED: usize = 6;

pub fn remark<'a>(program: &Program<'_, 'a>, function: Function<'a>) -> Option<Remark> {
    let node = function.node;
    let is_ordering = function.name() == "operator<=>";
    if !node.has_default_body() || node.is_defined_as_deleted() || !is_ordering && function.name() != "operator==" {
        return None;
    }
    let class = function.class().or_else(|| Class::of_object(function.parameters().next()?))?;
    let bases = class.bases().map(|base| program.cx.name_type(&base.ty, node));
    let members = class.fields().map(|field| field.name().to_owned()).filter(|name| !name.is_empty());
    let parts: Vec<_> = bases.chain(members).collect();
    let comment = match parts.len() {
        0 => "nothing to compare: all are equal".to_owned(),
        1..=MOST_NAMED => format!("compares {}", in_turn(&parts)),
        count => format!("compares {count} parts in turn"),
    };
    let mut note = format!(
        "A defaulted `{}` compares the bases and then the members of `{}` in the order of their declaration, and the \
         first that differs decides.",
        function.name(),
        class.name()
    );
    if is_ordering && class.functions().any(|found| found.name() == "operator==" && found.node.is_implicit()) {
        note += " It also declares a defaulted `operator==`.";
    }
    let has_pointer = class.fields().any(|field| field.ty().is_some_and(|ty| ty.pointee().is_some()));
    if has_pointer {
        note += " A pointer is compared by its address.";
    }
    let matters = is_ordering && parts.len() > 1 || has_pointer || program.is_noticeable(function);
    Some(
        remark_at(node, rank_if(node.is_used() && matters, Rank::Selecting))?
            .comment(comment)
            .note(note, "class.compare.default"),
    )
}
