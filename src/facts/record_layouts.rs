//! The text of `clang -fdump-record-layouts`.
//!
//! ```text
//! *** Dumping AST Record Layout
//!          0 | struct Packet
//!          0 |   struct Header (primary base)
//!          0 |     (Header vtable pointer)
//!      8:0-2 |   unsigned int flags
//!            | [sizeof=16, dsize=9, align=8,
//!            |  nvsize=9, nvalign=8]
//! ```

use super::{Class, Dump, Facts};
use crate::base::picture::Bits;
use crate::types::Type;

const HEADING: &str = "*** Dumping AST Record Layout";

#[derive(Debug, PartialEq)]
pub struct RecordLayout<'a> {
    /// The class itself, with its parts inside.
    pub whole: Placed<'a>,
    pub size: u64,
    pub alignment: u64,
    /// What it takes as a base: without its virtual bases, and without the padding that a derived class may reuse.
    pub size_as_base: u64,
}

#[derive(Debug, PartialEq)]
pub struct Placed<'a> {
    pub role: Role,
    /// A class's type, or a member's type and name.
    pub text: &'a str,
    /// From the start of the outermost object.
    pub offset: u64,
    pub bits: Option<Bits>,
    pub is_empty: bool,
    pub inside: Vec<Placed<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Field,
    Base,
    VirtualBase,
    TablePointer,
    /// Microsoft's `vtordisp`.
    Displacement,
}

impl Facts {
    /// Those that the compiler needed, the library's among them. A block that cannot be read is left out, and
    /// whoever needs it says that the compiler did not show it.
    pub fn record_layouts(&self) -> Vec<RecordLayout<'_>> {
        self.dump(Dump::RecordLayouts).split(HEADING).filter_map(read_layout).collect()
    }
}

impl<'a> Placed<'a> {
    pub fn fields(&self) -> impl Iterator<Item = &Placed<'a>> {
        self.inside.iter().filter(|part| part.role == Role::Field)
    }

    /// Whether it, or one of its bases, has a pointer to a table at an offset.
    pub fn has_table_pointer_at(&self, offset: u64) -> bool {
        let mut own = self.inside.iter().filter(|part| part.role != Role::Field);
        self.role == Role::TablePointer && self.offset == offset || own.any(|part| part.has_table_pointer_at(offset))
    }

    /// The type of a class or a base.
    pub fn ty(&self) -> Option<Type> {
        Type::parse(&without_anonymous_namespaces(self.text))
    }

    /// Whether the text of a class or a base fits a class. Local classes of one name cannot be told apart by it.
    pub fn may_be(&self, class: Class<'_>) -> bool {
        match self.ty() {
            Some(ty) => class.is_named_by(&ty),
            // A closure or an unnamed class is among its arguments.
            None => self.text.split('<').next().and_then(Type::parse).is_some_and(|ty| ty.name() == class.name()),
        }
    }
}

pub(super) fn without_anonymous_namespaces(text: &str) -> String {
    text.replace("(anonymous namespace)::", "")
}

fn read_layout(block: &str) -> Option<RecordLayout<'_>> {
    let (parts, measures) = block.split_once("| [sizeof=")?;
    // The parts that are still open, the outermost first.
    let mut open: Vec<Placed<'_>> = Vec::new();
    for (place, line) in parts.lines().filter_map(|line| line.split_once(" | ")) {
        let depth = (line.len() - line.trim_start().len()) / 2;
        close_to(&mut open, depth.max(1));
        open.push(read_part(place.trim(), line.trim())?);
    }
    close_to(&mut open, 1);
    let number = |text: &str| text.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
    let measure = |key: &str| number(measures.split_once(key)?.1);
    let whole = open.pop()?;
    let size_as_base = if whole.is_empty { 0 } else { measure(" nvsize=")? };
    Some(RecordLayout { whole, size: number(measures)?, alignment: measure(" align=")?, size_as_base })
}

fn close_to(open: &mut Vec<Placed<'_>>, depth: usize) {
    while open.len() > depth {
        let closed = open.pop();
        open.last_mut().into_iter().zip(closed).for_each(|(outer, closed)| outer.inside.push(closed));
    }
}

fn read_part<'a>(place: &str, line: &'a str) -> Option<Placed<'a>> {
    const BASES: [(&str, Role); 4] = [
        (" (base)", Role::Base),
        (" (primary base)", Role::Base),
        (" (virtual base)", Role::VirtualBase),
        (" (primary virtual base)", Role::VirtualBase),
    ];
    let (offset, bits) = match place.split_once(':') {
        None => (place, None),
        Some((offset, "-")) => (offset, Some(Bits { first: 0, width: 0 })),
        Some((offset, range)) => {
            let (first, last) = range.split_once('-')?;
            let first: u64 = first.parse().ok()?;
            (offset, Some(Bits { first, width: (last.parse::<u64>().ok()? + 1).checked_sub(first)? }))
        }
    };
    let without_mark = line.strip_suffix(" (empty)");
    let text = without_mark.unwrap_or(line);
    let (text, role) = match BASES.iter().find_map(|&(mark, role)| Some((text.strip_suffix(mark)?, role))) {
        Some(base) => base,
        None if text.starts_with('(') && text.ends_with("table pointer)") => (text, Role::TablePointer),
        None if text.starts_with("(vtordisp") => (text, Role::Displacement),
        None => (text, Role::Field),
    };
    Some(Placed {
        role,
        text,
        offset: offset.parse().ok()?,
        bits,
        is_empty: without_mark.is_some(),
        inside: Vec::new(),
    })
}
