//! Why a class has the size that it has.

use super::comments::padding_after;
use super::{LaidOut, reorder};
use crate::base::picture::{Part, PartKind, Picture, amount};
use crate::base::wording;
use crate::facts::{Class, Hierarchy};
use crate::rulekit::Context;

/// How many gaps a sentence places one by one.
const MOST_GAPS: usize = 3;

pub struct Explanation {
    pub text: String,
    pub clause: &'static str,
    /// Whether the comments and the picture say it all, for a reader who has not asked for the size.
    pub is_evident: bool,
}

/// A clause of a sentence, and the clause of the standard behind it.
type Reason = (String, &'static str);

/// None if the size is just that of the members.
pub fn explain<'a>(cx: &Context<'a>, hierarchy: &Hierarchy<'a>, found: &LaidOut<'a>) -> Option<Explanation> {
    let (class, picture) = (found.class, &found.picture);
    let opening =
        format!("`{}` is {} on {}", picture.class, amount(u128::from(picture.size) * 8, false), picture.target);
    if class.node.is_closure() {
        let text = format!("{opening}: {}.", closure_contents(picture));
        return Some(Explanation { text, clause: "expr.prim.lambda.capture", is_evident: true });
    }
    let reasons = [
        emptiness(class, picture),
        sharing(class, picture),
        hidden_pointers(class, picture),
        virtual_bases(picture),
        repeated_base(hierarchy, class),
        empty_parts(class, picture),
        references(class),
        padding(picture).filter(|_| !class.is_empty()),
    ];
    let (sentences, clauses): (Vec<_>, Vec<_>) = reasons.into_iter().flatten().unzip();
    let (first, rest) = sentences.split_first()?;
    let mut text = format!("{opening}: {first}.");
    for sentence in rest {
        let mut letters = sentence.chars();
        text.push(' ');
        text.extend(letters.next().map(|initial| initial.to_ascii_uppercase()).into_iter().chain(letters).chain(['.']));
    }
    let smaller = reorder::smaller_order(cx, class, picture);
    if let Some(order) = &smaller {
        text += &format!(" In the order {} it would be {}.", order.listed(), order.size);
    }
    Some(Explanation { text, clause: clauses[0], is_evident: smaller.is_none() })
}

fn of_kind(picture: &Picture, kind: PartKind) -> impl Iterator<Item = &Part> {
    picture.parts.iter().filter(move |part| part.kind == kind)
}

fn closure_contents(picture: &Picture) -> String {
    let held: Vec<_> =
        of_kind(picture, PartKind::Member).map(|part| format!("`{}` ({})", part.name, part.amount())).collect();
    match held.is_empty() {
        true => "the lambda captures nothing, and even an empty object needs an address".to_owned(),
        false => format!("a closure holds what it captures, here {}", wording::listed(&held)),
    }
}

fn emptiness(class: Class<'_>, picture: &Picture) -> Option<Reason> {
    let why = "it holds no data, but every object needs an address of its own".to_owned();
    (class.is_empty() && picture.size > 0).then_some((why, "intro.object"))
}

fn sharing(class: Class<'_>, picture: &Picture) -> Option<Reason> {
    if class.node.is_union() {
        let largest = picture
            .parts
            .iter()
            .filter(|part| part.depth == 0 && part.kind != PartKind::Padding)
            .max_by_key(|part| part.size)?;
        let why =
            format!("its members share their bytes, and the largest, `{}`, takes {}", largest.name, largest.amount());
        return Some((why, "class.union"));
    }
    let bit_fields: Vec<_> = of_kind(picture, PartKind::Member).filter_map(|part| part.bits).collect();
    let bits: u64 = bit_fields.iter().map(|bits| bits.width).sum();
    (!bit_fields.is_empty()).then(|| (format!("bit-fields take {} of it", amount(bits.into(), true)), "class.bit"))
}

fn hidden_pointers(class: Class<'_>, picture: &Picture) -> Option<Reason> {
    let pointers: Vec<_> = of_kind(picture, PartKind::VtablePointer).collect();
    let each = pointers.first()?.amount();
    let why = match pointers.len() {
        1 if class.is_polymorphic() => {
            format!("its virtual functions, however many, cost one vtable pointer of {each}")
        }
        1 => format!("it holds a vtable pointer of {each}, to find its virtual base"),
        count => format!("it holds {count} vtable pointers of {each} each"),
    };
    Some((why, if class.is_polymorphic() { "class.virtual" } else { "class.mi" }))
}

fn virtual_bases(picture: &Picture) -> Option<Reason> {
    let base = of_kind(picture, PartKind::VirtualBase).next()?;
    Some((format!("the virtual base `{}` is there once, at offset {}", base.name, base.offset), "class.mi"))
}

fn repeated_base<'a>(hierarchy: &Hierarchy<'a>, class: Class<'a>) -> Option<Reason> {
    let base = hierarchy.ancestors(class).iter().find(|&&base| hierarchy.repeats(class, base))?;
    Some((format!("it holds the base `{}` more than once", base.name()), "class.mi"))
}

fn empty_parts(class: Class<'_>, picture: &Picture) -> Option<Reason> {
    let is_of_empty_class = |part: &&Part| {
        let field = class.fields().find(|field| field.name() == part.name && part.base.is_none());
        field.and_then(|field| field.own_class()).is_some_and(Class::is_empty)
    };
    let member = of_kind(picture, PartKind::Member).find(is_of_empty_class);
    let base = of_kind(picture, PartKind::Base).find(|base| base.size == 0 && !class.is_empty());
    let why = match (base, member) {
        (Some(base), Some(member)) if member.offset > 0 && member.ty.as_ref() == Some(&base.name) => {
            format!(
                "the member `{}` is empty, but may not share its address with the base `{}`",
                member.name, base.name
            )
        }
        (_, Some(member)) if member.size == 0 => format!("the empty member `{}` takes no space", member.name),
        (_, Some(member)) => format!("`{}` is empty, but as a member it takes {}", member.name, member.amount()),
        (Some(base), None) => format!("the empty base `{}` takes no space", base.name),
        (None, None) => return None,
    };
    Some((why, "intro.object"))
}

fn references(class: Class<'_>) -> Option<Reason> {
    let reference = class.fields().find(|field| field.has_reference_type())?;
    Some((format!("the reference `{}` is stored as a pointer", reference.name()), "dcl.ref"))
}

fn padding(picture: &Picture) -> Option<Reason> {
    let total: u128 = of_kind(picture, PartKind::Padding).map(|gap| gap.extent().end - gap.extent().start).sum();
    let followed = of_kind(picture, PartKind::Member).map(|member| (member, padding_after(&picture.parts, member)));
    let gaps: Vec<_> = followed.filter(|&(_, bits)| bits > 0).collect();
    let is_listable = gaps.len() <= MOST_GAPS && gaps.iter().map(|(_, bits)| bits).sum::<u128>() == total;
    let place = |(index, &(member, bits)): (usize, &(&Part, u128))| {
        format!("{}{} after `{}`", amount(bits, false), if index == 0 { " of padding" } else { "" }, member.name)
    };
    let how_much = match is_listable {
        true => wording::listed(&gaps.iter().enumerate().map(place).collect::<Vec<_>>()),
        false => format!("{} of padding", amount(total, false)),
    };
    (total > 0).then(|| (format!("alignment adds {how_much}"), "basic.align"))
}
