//! A listing character by character, so that colours, the source map and lines can each cut it their own way.

use crate::base::report::Listing;
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::panel::highlight::{self, Class};

#[derive(Clone, Copy)]
pub struct Cell {
    pub character: char,
    pub class: Option<Class>,
    /// The rule that generated it.
    pub rule: Option<RuleName>,
    /// Its own place in the source, or what it stands for.
    pub source: Span,
}

impl Cell {
    pub fn is_blank(&self) -> bool {
        self.character.is_whitespace()
    }
}

pub fn cells(listing: &Listing) -> Vec<Cell> {
    let mut classes = highlight::classify(&listing.code).into_iter().peekable();
    let mut segments = listing.map.iter().peekable();
    let cell = |(offset, character): (usize, char)| {
        while classes.next_if(|(span, _)| span.end <= offset).is_some() {}
        while segments.next_if(|segment| segment.output.end <= offset).is_some() {}
        let class = classes.peek().filter(|(span, _)| span.has(offset)).map(|&(_, class)| class);
        let segment = segments.peek();
        let source = segment.map_or(Span::default(), |segment| match segment.rule {
            Some(_) => segment.source,
            None => Span::empty(segment.source.start + offset.saturating_sub(segment.output.start)),
        });
        Cell { character, class, rule: segment.and_then(|segment| segment.rule), source }
    };
    listing.code.char_indices().map(cell).collect()
}

/// Each line with its line break.
pub fn lines(cells: &[Cell]) -> impl Iterator<Item = &[Cell]> {
    cells.split_inclusive(|cell| cell.character == '\n')
}

/// The cells that tell where a line comes from: rules indent the author's lines, so white space counts only if
/// there is nothing else.
pub fn telling(line: &[Cell]) -> impl Iterator<Item = &Cell> {
    let blank = line.iter().all(Cell::is_blank);
    line.iter().filter(move |cell| if blank { cell.character == '\n' } else { !cell.is_blank() })
}

pub fn text(cells: &[Cell]) -> String {
    cells.iter().map(|cell| cell.character).collect()
}
