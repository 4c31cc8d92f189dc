//! A class as it lies in memory: its bytes, and its vtables.

use serde::{Deserialize, Serialize};

use crate::base::span::Span;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub class: String,
    /// The name of the class, or the brackets of a lambda.
    pub source: Span,
    /// The machine for which it holds, such as "x86-64 Linux".
    pub target: String,
    pub size: u64,
    pub alignment: u64,
    /// A base or an anonymous union is followed by what it holds.
    pub parts: Vec<Part>,
    /// One for each vtable pointer, if the rule `virtual` drew it.
    pub vtables: Vec<Vtable>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    pub kind: PartKind,
    /// Empty for padding and for a vtable pointer.
    pub name: String,
    #[serde(rename = "type")]
    pub ty: Option<String>,
    /// In bytes from the start of the object.
    pub offset: u64,
    /// The bytes that it touches; 0 for an empty part that takes no space.
    pub size: u64,
    /// For a bit-field, and for padding that is less than a byte.
    pub bits: Option<Bits>,
    /// How many bases and anonymous unions or structs are around it.
    pub depth: usize,
    /// The base that declares it.
    pub base: Option<String>,
    /// Parts that share bytes, as those of a union do, have different numbers here.
    pub alternative: usize,
    pub source: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PartKind {
    Member,
    VtablePointer,
    Padding,
    /// The members of a base that the example does not define.
    Hidden,
    Base,
    VirtualBase,
    /// An anonymous union or struct.
    Group,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bits {
    /// Within the first byte, in the order in which the target allots them.
    pub first: u64,
    pub width: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Vtable {
    /// Where in the object the pointer to it is.
    pub pointer_offset: u64,
    /// The class or base whose pointer that is, if the example defines it.
    pub class: Option<String>,
    pub slots: Vec<Slot>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slot {
    /// From where the pointer points. Functions start at 0.
    pub index: i64,
    pub kind: SlotKind,
    /// A function, a class or a number of bytes.
    pub content: String,
    /// Of `pure`, `deleted`, `unused`, `complete` and `deleting`, those that apply.
    pub traits: Vec<String>,
    pub overrides: Option<String>,
    /// What a thunk does before it calls the function.
    pub this_adjustment: Option<Adjustment>,
    /// What it does afterwards, for a covariant return type.
    pub result_adjustment: Option<Adjustment>,
    pub source: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SlotKind {
    Function,
    TypeInfo,
    OffsetToTop,
    VirtualBaseOffset,
    VirtualCallOffset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Adjustment {
    pub bytes: i64,
    /// Whether it also adds an offset that it reads from a vtable.
    pub reads_offset: bool,
}

impl Part {
    /// A part with no name, at the top level.
    pub fn new(kind: PartKind, offset: u64, size: u64) -> Part {
        let name = String::new();
        Part { kind, name, ty: None, offset, size, bits: None, depth: 0, base: None, alternative: 0, source: None }
    }

    /// Whether it stands for bytes of its own, and not for the parts that follow it.
    pub fn is_leaf(&self) -> bool {
        !matches!(self.kind, PartKind::Base | PartKind::VirtualBase | PartKind::Group)
    }

    /// The bits that it covers, from the start of the object.
    pub fn extent(&self) -> std::ops::Range<u128> {
        let byte = u128::from(self.offset) * 8;
        match self.bits {
            Some(Bits { first, width }) => byte + u128::from(first)..byte + u128::from(first) + u128::from(width),
            None => byte..byte + u128::from(self.size) * 8,
        }
    }

    /// Such as "4 bytes" or "3 bits".
    pub fn amount(&self) -> String {
        amount(self.extent().end - self.extent().start, self.bits.is_some())
    }
}

/// A number of bits, in bytes where it is that and `in_bits` does not forbid it.
pub fn amount(bits: u128, in_bits: bool) -> String {
    let (count, unit) = if in_bits || !bits.is_multiple_of(8) { (bits, "bit") } else { (bits / 8, "byte") };
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}

impl Picture {
    /// Such as "24 bytes, aligned to 8".
    pub fn measures(&self) -> String {
        format!("{}, aligned to {}", amount(u128::from(self.size) * 8, false), self.alignment)
    }
}
