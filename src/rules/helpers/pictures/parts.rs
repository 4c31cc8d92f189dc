//! The bases and members of a class, each with its place and its size.

use super::measures::{Measure, anonymous_class, is_flexible_array};
use super::{class_span, name_class, name_span};
use crate::base::picture::{Part, PartKind};
use crate::facts::{Class, Kind, Node, Placed, RecordLayout, Role};
use crate::rulekit::Context;

/// A class with more is no use as a picture.
const MOST_PARTS: usize = 400;

/// `family` is the class, and then its bases.
pub fn list<'a>(
    cx: &Context<'a>,
    family: &[(Class<'a>, Measure<'a>)],
    layouts: &[RecordLayout<'_>],
    layout: &RecordLayout<'_>,
) -> Option<Vec<Part>> {
    let (class, measure) = family.first()?;
    let mut lister = Lister {
        cx,
        family,
        layouts,
        whole: *class,
        whole_layout: &layout.whole,
        pointer_size: measure.pointer_size,
        parts: Vec::new(),
    };
    lister.contents(&layout.whole, &Within { class: *class, measure, depth: 0, base: None, alternative: 0 })?;
    let mut parts = lister.parts;
    trim_overlaps(&mut parts);
    Some(parts)
}

struct Lister<'l, 'a> {
    cx: &'l Context<'a>,
    family: &'l [(Class<'a>, Measure<'a>)],
    layouts: &'l [RecordLayout<'l>],
    whole: Class<'a>,
    whole_layout: &'l Placed<'l>,
    pointer_size: u64,
    parts: Vec<Part>,
}

/// The class, base or anonymous union whose contents are being listed.
#[derive(Clone)]
struct Within<'l, 'a> {
    class: Class<'a>,
    measure: &'l Measure<'a>,
    depth: usize,
    base: Option<String>,
    alternative: usize,
}

impl Within<'_, '_> {
    fn part(&self, kind: PartKind, offset: u64, size: u64) -> Part {
        Part {
            depth: self.depth,
            base: self.base.clone(),
            alternative: self.alternative,
            ..Part::new(kind, offset, size)
        }
    }
}

impl<'l, 'a> Lister<'l, 'a> {
    fn contents(&mut self, placed: &Placed<'_>, within: &Within<'l, 'a>) -> Option<()> {
        let mut fields = within.class.fields();
        let mut within = within.clone();
        for inner in &placed.inside {
            let first = self.parts.len();
            match inner.role {
                _ if first > MOST_PARTS => return None,
                Role::TablePointer => {
                    self.parts.push(within.part(PartKind::VtablePointer, inner.offset, self.pointer_size))
                }
                Role::Base | Role::VirtualBase => self.base(inner, &within)?,
                Role::Field => self.field(inner, fields.next()?, &within)?,
                Role::Displacement => return None,
            }
            if within.class.node.is_union() {
                let deepest = self.parts[first..].iter().map(|part| part.alternative).max();
                within.alternative = deepest.map_or(within.alternative, |deepest| deepest + 1);
            }
        }
        Some(())
    }

    fn base(&mut self, placed: &Placed<'_>, within: &Within<'l, 'a>) -> Option<()> {
        let fitting = self.family.iter().skip(1).filter(|(class, _)| placed.may_be(*class));
        let own = fitting.min_by_key(|(class, _)| class.node.specialized_for().len());
        let name = match own {
            Some((class, _)) => name_class(self.cx, *class),
            None => self.cx.name_type(&placed.ty()?, self.whole.node),
        };
        let is_its_layout = |layout: &&RecordLayout<'_>| {
            layout.whole.text == placed.text && own.is_none_or(|(_, measure)| measure.size == layout.size)
        };
        let alone = self.layouts.iter().find(is_its_layout)?;
        let size = alone.size_as_base;
        let kind = if placed.role == Role::Base { PartKind::Base } else { PartKind::VirtualBase };
        let source = own.and_then(|(class, _)| class_span(self.cx, *class));
        self.parts.push(Part { name: name.clone(), source, ..within.part(kind, placed.offset, size) });
        let inner = Within { depth: within.depth + 1, base: Some(name), ..within.clone() };
        let position = self.parts.len();
        let pointer_size = if alone.whole.has_table_pointer_at(0) { self.pointer_size } else { 0 };
        // A base that shares the pointer of a virtual base when alone has lost that base here, and kept the pointer.
        let pointer = inner.part(PartKind::VtablePointer, placed.offset, pointer_size);
        let is_pointer_listed = match own {
            Some((class, measure)) => {
                self.contents(placed, &Within { class: *class, measure, ..inner })?;
                self.whole_layout.has_table_pointer_at(placed.offset)
            }
            None => {
                // What a base of the library's holds is not the author's concern.
                let rest =
                    inner.part(PartKind::Hidden, placed.offset + pointer_size, size.saturating_sub(pointer_size));
                self.parts.extend(Some(rest).filter(|rest| rest.size > 0));
                false
            }
        };
        let is_there = |part: &Part| part.kind == PartKind::VtablePointer && part.offset == placed.offset;
        if pointer_size > 0 && !is_pointer_listed && !self.parts.iter().any(is_there) {
            self.parts.insert(position, pointer);
        }
        Some(())
    }

    fn field(&mut self, placed: &Placed<'_>, field: Node<'a>, within: &Within<'l, 'a>) -> Option<()> {
        if let Some(class) = anonymous_class(field) {
            return self.group(placed, class, within);
        }
        if field.name().is_empty() {
            // An unnamed bit-field is padding.
            return Some(());
        }
        let may_overlap = field.children_of(Kind::NoUniqueAddressAttr).next().is_some();
        let size = match placed.bits {
            Some(bits) => (bits.first + bits.width).div_ceil(8),
            None if is_flexible_array(field) || may_overlap && placed.is_empty => 0,
            None => within.measure.members.get(field.name())?.size,
        };
        self.parts.push(Part {
            name: field.name().to_owned(),
            ty: member_type(self.cx, field),
            bits: placed.bits,
            source: name_span(self.cx, field),
            ..within.part(PartKind::Member, placed.offset, size)
        });
        Some(())
    }

    fn group(&mut self, placed: &Placed<'_>, class: Class<'a>, within: &Within<'l, 'a>) -> Option<()> {
        let position = self.parts.len();
        self.contents(placed, &Within { class, depth: within.depth + 1, ..within.clone() })?;
        let end = self.parts[position..].iter().map(|part| part.offset + part.size).max().unwrap_or(placed.offset);
        let group = Part {
            name: if class.node.is_union() { "union" } else { "struct" }.to_owned(),
            source: name_span(self.cx, class.node),
            ..within.part(PartKind::Group, placed.offset, end.saturating_sub(placed.offset))
        };
        self.parts.insert(position, group);
        Some(())
    }
}

/// None for a class without a name.
pub fn member_type(cx: &Context<'_>, field: Node<'_>) -> Option<String> {
    let ty = field.written_type().filter(|ty| !ty.any(&mut |part| part.name() == "__unnamed"))?;
    Some(cx.spell(field, field.start()?).map_or_else(|| cx.name_type(&ty, field), |spelled| spelled.to_string()))
}

/// The next member may start in the padding at the end of a `[[no_unique_address]]` member.
fn trim_overlaps(parts: &mut [Part]) {
    let fills = |part: &Part| part.is_leaf() && part.size > 0;
    let starts: Vec<_> = parts.iter().filter(|part| fills(part)).map(|part| (part.alternative, part.offset)).collect();
    for part in parts.iter_mut().filter(|part| fills(part) && part.bits.is_none()) {
        let later =
            starts.iter().filter(|&&(alternative, start)| alternative == part.alternative && start > part.offset);
        let room = later.map(|(_, start)| start - part.offset).min();
        part.size = room.map_or(part.size, |room| part.size.min(room));
    }
}
