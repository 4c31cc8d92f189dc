//! The bytes and bits that no member uses.

use std::ops::Range;

use crate::base::picture::{Bits, Part, PartKind};

/// Puts each gap before the first part that lies after it.
pub fn fill(parts: Vec<Part>, size: u64) -> Vec<Part> {
    let mut gaps = gaps(&parts, size).into_iter().peekable();
    let mut filled = Vec::new();
    for part in parts {
        let is_before = |gap: &Range<u128>| part.size > 0 && gap.end <= part.extent().start;
        while let Some(gap) = gaps.next_if(is_before) {
            filled.extend(pieces(gap).map(|piece| Part { depth: part.depth, base: part.base.clone(), ..piece }));
        }
        filled.push(part);
    }
    filled.extend(gaps.flat_map(pieces));
    filled
}

/// In bits.
fn gaps(parts: &[Part], size: u64) -> Vec<Range<u128>> {
    let mut used: Vec<_> = parts.iter().filter(|part| part.is_leaf() && part.size > 0).map(Part::extent).collect();
    used.sort_by_key(|extent| extent.start);
    let end = u128::from(size) * 8;
    let mut gaps = Vec::new();
    let mut reached = 0;
    for extent in used.into_iter().chain(std::iter::once(end..end)) {
        if extent.start > reached {
            gaps.push(reached..extent.start);
        }
        reached = reached.max(extent.end);
    }
    gaps
}

/// The bits up to a byte's boundary, whole bytes, and the bits after them.
fn pieces(gap: Range<u128>) -> impl Iterator<Item = Part> {
    let bytes_start = gap.start.next_multiple_of(8).min(gap.end);
    let bytes_end = (gap.end - gap.end % 8).max(bytes_start);
    let ranges = [gap.start..bytes_start, bytes_start..bytes_end, bytes_end..gap.end];
    ranges.into_iter().filter(|range| !range.is_empty()).map(|range| {
        let length = range.end - range.start;
        let bits = (length < 8).then_some(Bits { first: (range.start % 8) as u64, width: length as u64 });
        Part { bits, ..Part::new(PartKind::Padding, (range.start / 8) as u64, length.div_ceil(8) as u64) }
    })
}
