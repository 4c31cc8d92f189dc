//! The conversions that change an address.
//!
//! ```cpp
//! Radio* radio = &phone;  // to Radio: the address grows by 4
//! ```

use super::LaidOut;
use super::interest::{Conversion, Direction, Interest};
use crate::base::picture::{PartKind, Picture};
use crate::base::wording;
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::pictures::name_class;

pub fn remark<'a>(cx: &Context<'a>, interest: &Interest<'a>, laid_out: &[LaidOut<'a>], remarks: &mut Remarks) {
    for conversion in &interest.conversions {
        let Some(found) = laid_out.iter().find(|found| found.class == conversion.derived) else { continue };
        let rank = if interest.watches(conversion) { Rank::Surprising } else { Rank::Routine };
        remarks.extend(describe(cx, conversion, &found.picture, rank));
    }
}

fn describe(cx: &Context<'_>, conversion: &Conversion<'_>, picture: &Picture, rank: Rank) -> Option<Remark> {
    let (derived, base) = (&picture.class, name_class(cx, conversion.base));
    let is_base = |kind| matches!(kind, PartKind::Base | PartKind::VirtualBase);
    let mut places = picture.parts.iter().enumerate().filter(|(_, part)| is_base(part.kind) && part.name == base);
    let (position, part) = places.next().filter(|(_, part)| part.offset > 0)?;
    if places.next().is_some() {
        return None;
    }
    let offset = part.offset;
    let outermost = picture.parts[..=position].iter().rfind(|outer| outer.depth == 0)?;
    let lies = format!("`{base}` lies at offset {offset} in `{derived}`{}", after_what(picture, offset));
    let bytes = format!("{offset} byte{}", if offset == 1 { "" } else { "s" });
    let aside = if is_comparison(conversion) { " `==` converts first, so the same object compares equal." } else { "" };
    let (rank, comment, note, clause) = match conversion.direction {
        Direction::Blind => (
            Rank::Hazard,
            "the address is not adjusted".to_owned(),
            format!("{lies}, but this cast keeps the address as it is. A `static_cast` would move it by {bytes}."),
            "expr.reinterpret.cast",
        ),
        Direction::ToBase if outermost.kind == PartKind::VirtualBase => (
            rank,
            format!("to {base}: offset found at run time"),
            format!(
                "`{}` is a virtual base, so the conversion reads the offset from the vtable. \
                 In a whole `{derived}` it adds {bytes} to the address.{aside}",
                outermost.name
            ),
            "conv.ptr",
        ),
        Direction::ToBase => (
            rank,
            format!("to {base}: adds {bytes}"),
            format!("{lies}, so the conversion adds {bytes} to the address.{aside}"),
            if conversion.node.has_pointer_type() { "conv.ptr" } else { "dcl.init.ref" },
        ),
        Direction::ToDerived => (
            rank,
            format!("to {derived}: subtracts {bytes}"),
            format!("{lies}, so the cast subtracts {bytes} from the address."),
            "expr.static.cast",
        ),
    };
    let remark = Remark::new(conversion.node.spelled_span()?, rank).comment(comment).about(Decision::Conversion);
    Some(remark.making_point(note.clone()).note(note, clause).picturing(derived.clone()))
}

fn is_comparison(conversion: &Conversion<'_>) -> bool {
    conversion.node.user().is_some_and(|(user, _)| matches!(user.operator(), "==" | "!="))
}

/// Such as ", after `Camera`".
fn after_what(picture: &Picture, offset: u64) -> String {
    let before =
        picture.parts.iter().filter(|part| part.depth == 0 && part.size > 0 && part.offset + part.size <= offset);
    let names: Vec<_> = before
        .filter_map(|part| match part.kind {
            PartKind::VtablePointer => Some("the vtable pointer".to_owned()),
            PartKind::Base => Some(format!("`{}`", part.name)),
            _ => None,
        })
        .collect();
    if names.is_empty() { String::new() } else { format!(", after {}", wording::listed(&names)) }
}
