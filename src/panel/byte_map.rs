//! A class's bytes as rows of cells, as a table with column spans can draw them.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::base::picture::{Part, Picture};

pub struct ByteMap {
    pub bytes_in_row: u128,
    /// Eight where there are bit-fields, and else one.
    pub columns_in_byte: u128,
    pub bands: Vec<Band>,
}

/// One row of bytes, or several that the same parts fill from side to side.
pub struct Band {
    pub offset: u128,
    pub is_tall: bool,
    /// One for each alternative of a union that reaches here.
    pub lanes: Vec<Vec<Cell>>,
}

pub struct Cell {
    pub columns: u128,
    /// An index into the picture's parts; none for bytes that only another alternative uses.
    pub part: Option<usize>,
    /// Whether it is the largest piece of its part, and so carries the whole label.
    pub is_main: bool,
}

/// What a part has in one band.
struct Piece {
    columns: Range<u128>,
    part: usize,
    is_main: bool,
}

impl ByteMap {
    pub fn of(picture: &Picture) -> ByteMap {
        let has_bits = picture.parts.iter().any(|part| part.bits.is_some());
        let widest = match (has_bits, picture.size) {
            (true, ..=8) => 2,
            (true, _) => 4,
            (false, _) => 8,
        };
        let bytes_in_row = u128::from(picture.size.clamp(1, widest));
        let mut map = ByteMap { bytes_in_row, columns_in_byte: if has_bits { 8 } else { 1 }, bands: Vec::new() };
        let drawn: Vec<_> =
            picture.parts.iter().enumerate().filter(|(_, part)| part.is_leaf() && part.size > 0).collect();
        let row = map.bits_in_row();
        let edges = drawn.iter().flat_map(|(_, part)| [part.extent().start, part.extent().end]);
        let boundaries: BTreeSet<_> = edges.flat_map(|bit| [bit / row, bit.div_ceil(row)]).collect();
        let boundaries = Vec::from_iter(boundaries);
        let rows: Vec<_> = boundaries.windows(2).map(|pair| pair[0] * row..pair[1] * row).collect();
        let main_bands: Vec<_> = drawn.iter().map(|(_, part)| largest_piece(part, &rows)).collect();
        for (number, bits) in rows.iter().enumerate() {
            let pieces =
                drawn.iter().zip(&main_bands).filter(|((_, part), _)| !overlap(&part.extent(), bits).is_empty());
            let pieces = pieces.map(|(&(index, part), &main)| (index, part, main == number));
            let band = map.band(bits, pieces.collect());
            map.bands.push(band);
        }
        map
    }

    pub fn columns(&self) -> u128 {
        self.bytes_in_row * self.columns_in_byte
    }

    fn bits_in_row(&self) -> u128 {
        self.bytes_in_row * 8
    }

    fn band(&self, bits: &Range<u128>, mut pieces: Vec<(usize, &Part, bool)>) -> Band {
        let first_row = bits.start..bits.start + self.bits_in_row();
        let column_of = |bit: u128| (bit - bits.start) * self.columns_in_byte / 8;
        pieces.sort_by_key(|(_, part, _)| (part.alternative, part.extent().start));
        let place = |&(index, part, is_main): &(usize, &Part, bool)| {
            let piece = overlap(&part.extent(), &first_row);
            Piece { columns: column_of(piece.start)..column_of(piece.end), part: index, is_main }
        };
        let mut lanes: Vec<Vec<Piece>> = Vec::new();
        for alternative in pieces.chunk_by(|(_, one, _), (_, other, _)| one.alternative == other.alternative) {
            let placed: Vec<_> = alternative.iter().map(place).collect();
            let is_free = |taken: &Piece| placed.iter().all(|piece| overlap(&piece.columns, &taken.columns).is_empty());
            match lanes.last_mut().filter(|lane| lane.iter().all(is_free)) {
                Some(lane) => lane.extend(placed),
                None => lanes.push(placed),
            }
        }
        let lanes = lanes.into_iter().map(|lane| self.cells(lane)).collect();
        Band { offset: bits.start / 8, is_tall: bits.end > first_row.end, lanes }
    }

    /// The pieces of one lane, with blank cells between them.
    fn cells(&self, mut lane: Vec<Piece>) -> Vec<Cell> {
        lane.sort_by_key(|piece| piece.columns.start);
        let blank = |columns: u128| Cell { columns, part: None, is_main: false };
        let mut cells = Vec::new();
        let mut reached = 0;
        for piece in lane {
            let start = piece.columns.start.max(reached);
            let end = piece.columns.end.max(start);
            cells.push(blank(start - reached));
            cells.push(Cell { columns: end - start, part: Some(piece.part), is_main: piece.is_main });
            reached = end;
        }
        cells.push(blank(self.columns() - reached));
        cells.retain(|cell| cell.columns > 0);
        cells
    }
}

fn overlap(one: &Range<u128>, other: &Range<u128>) -> Range<u128> {
    let start = one.start.max(other.start);
    start..one.end.min(other.end).max(start)
}

/// The first of the bands that hold most of a part.
fn largest_piece(part: &Part, bands: &[Range<u128>]) -> usize {
    let length = |band: &Range<u128>| {
        let piece = overlap(&part.extent(), band);
        piece.end - piece.start
    };
    bands.iter().enumerate().rev().max_by_key(|(_, band)| length(band)).map_or(0, |(number, _)| number)
}
