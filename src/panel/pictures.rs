//! The words of a picture, which its HTML and its plain tables share.

use super::byte_map::ByteMap;
use super::origin::Origin;
use crate::base::picture::{Adjustment, Part, PartKind, Picture, Slot, SlotKind, Vtable};
use crate::base::report::Report;
use crate::base::span::Span;

/// How many colours the style has for bases.
const BASE_TONES: usize = 5;
/// How many steps of indentation the style has.
const MOST_DEPTH: usize = 3;

pub struct Figure<'a> {
    pub picture: &'a Picture,
    pub is_hidden: bool,
    pub map: ByteMap,
    /// One for each part.
    pub rows: Vec<Row>,
    pub tables: Vec<Table>,
}

/// A part, or a slot of a vtable.
pub struct Row {
    /// Its offset or its index.
    pub place: String,
    /// Words before the code, or in place of it.
    pub kind: &'static str,
    pub code: String,
    /// A member's type, or what a slot overrides and adjusts.
    pub detail: String,
    pub size: String,
    /// In the map: its name, and a smaller line under that.
    pub label: [String; 2],
    pub tone: String,
    pub depth: usize,
    pub source: Option<Span>,
    /// The parts of the map that light up with it, as numbers with spaces between.
    pub parts: String,
}

pub struct Table {
    pub heading: String,
    /// The vtable pointer's number among the parts.
    pub pointer: String,
    pub tone: String,
    pub rows: Vec<Row>,
}

pub fn figures<'a>(report: &'a Report, origin: &Origin<'_>) -> Vec<Figure<'a>> {
    // A base has one colour in all the pictures, its own among them.
    let mut bases: Vec<&str> = Vec::new();
    let parts = report.pictures.iter().flat_map(|picture| &picture.parts);
    for part in parts.filter(|part| is_base(part) && part.size > 0) {
        if !bases.contains(&part.name.as_str()) {
            bases.push(&part.name);
        }
    }
    report.pictures.iter().map(|picture| Figure::new(picture, &bases, origin.hides(picture.source))).collect()
}

impl<'a> Figure<'a> {
    fn new(picture: &'a Picture, bases: &[&str], is_hidden: bool) -> Figure<'a> {
        let rows: Vec<_> = (0..picture.parts.len()).map(|index| part_row(picture, index, bases)).collect();
        let tables = picture.vtables.iter().map(|vtable| table(picture, &rows, vtable)).collect();
        Figure { picture, is_hidden, map: ByteMap::of(picture), rows, tables }
    }

    /// What follows the name of the class.
    pub fn caption(&self) -> String {
        format!("{}, on {}", self.picture.measures(), self.picture.target)
    }

    /// Each table as its title, if it has one, and its lines of cells, the headings first.
    pub fn plain_tables(&self) -> Vec<(Option<&str>, Vec<Vec<String>>)> {
        let headed = |headings: &[&str], lines: Vec<Vec<String>>| {
            std::iter::once(headings.iter().map(|&heading| heading.to_owned()).collect()).chain(lines).collect()
        };
        let part = |row: &Row| {
            let name = format!("{}{}", "· ".repeat(row.depth), row.name());
            vec![row.place.clone(), row.size.clone(), name, row.detail.clone()]
        };
        let slot = |row: &Row| vec![row.place.clone(), row.name(), row.detail.clone()];
        let parts = (None, headed(&["Offset", "Size", "Part", "Type"], self.rows.iter().map(part).collect()));
        let tables = self.tables.iter().map(|table| {
            (Some(table.heading.as_str()), headed(&["Slot", "Holds", "Remarks"], table.rows.iter().map(slot).collect()))
        });
        std::iter::once(parts).chain(tables).collect()
    }
}

impl Row {
    pub fn indentation(&self) -> usize {
        self.depth.min(MOST_DEPTH)
    }

    fn name(&self) -> String {
        format!("{} {}", self.kind, self.code).trim().to_owned()
    }
}

fn is_base(part: &Part) -> bool {
    matches!(part.kind, PartKind::Base | PartKind::VirtualBase)
}

fn part_row(picture: &Picture, index: usize, bases: &[&str]) -> Row {
    let parts = &picture.parts;
    let part = &parts[index];
    let (kind, short) = match part.kind {
        PartKind::Member => ("", part.name.as_str()),
        PartKind::VtablePointer => ("vtable pointer", "vtable pointer"),
        PartKind::Padding => ("padding", ""),
        PartKind::Hidden => ("its members", "…"),
        PartKind::Base if part.size == 0 => ("empty base", ""),
        PartKind::Base => ("base", ""),
        PartKind::VirtualBase => ("virtual base", ""),
        PartKind::Group => ("anonymous", ""),
    };
    let owner = if is_base(part) { &part.name } else { part.base.as_ref().unwrap_or(&picture.class) };
    let tone = match bases.iter().position(|base| base == owner) {
        _ if part.kind == PartKind::Padding => "padding".to_owned(),
        Some(number) => (number % BASE_TONES + 1).to_string(),
        None => "0".to_owned(),
    };
    let inside = parts[index + 1..].iter().take_while(|inner| inner.depth > part.depth && !part.is_leaf()).count();
    let under_name = part.base.as_ref().or(part.ty.as_ref()).filter(|_| part.kind != PartKind::Padding);
    Row {
        place: part.bits.map_or(part.offset.to_string(), |bits| format!("{}:{}", part.offset, bits.first)),
        kind,
        code: part.name.clone(),
        detail: part.ty.clone().unwrap_or_default(),
        size: if part.bits.is_some() { part.amount() } else { part.size.to_string() },
        label: [short.to_owned(), under_name.cloned().unwrap_or_default()],
        tone,
        depth: part.depth,
        source: part.source,
        parts: (index..=index + inside).map(|number| number.to_string()).collect::<Vec<_>>().join(" "),
    }
}

fn table(picture: &Picture, parts: &[Row], vtable: &Vtable) -> Table {
    let is_its_pointer = |part: &Part| part.kind == PartKind::VtablePointer && part.offset == vtable.pointer_offset;
    let position = picture.parts.iter().position(is_its_pointer);
    let pointer = position.map(|index| index.to_string()).unwrap_or_default();
    let tone = position.map_or("0".to_owned(), |index| parts[index].tone.clone());
    let base = vtable.class.as_ref().filter(|&class| *class != picture.class);
    let of_base = base.map(|base| format!(" of {base}")).unwrap_or_default();
    let heading = format!("Vtable for the pointer{of_base} at offset {}", vtable.pointer_offset);
    Table { heading, pointer, tone, rows: vtable.slots.iter().map(slot_row).collect() }
}

fn slot_row(slot: &Slot) -> Row {
    let kind = match slot.kind {
        SlotKind::Function => "",
        SlotKind::TypeInfo => "type_info of",
        SlotKind::OffsetToTop => "offset to the whole object:",
        SlotKind::VirtualBaseOffset => "offset to a virtual base:",
        SlotKind::VirtualCallOffset => "offset for a thunk:",
    };
    let is_deleting = slot.traits.iter().any(|word| word == "deleting");
    let mut details: Vec<_> = slot.traits.iter().filter_map(|word| describe_trait(word)).map(str::to_owned).collect();
    details.extend(slot.overrides.as_ref().filter(|_| !is_deleting).map(|base| format!("overrides {base}")));
    let adjustments = [("this", slot.this_adjustment), ("the result", slot.result_adjustment)];
    let moves: Vec<_> = adjustments.into_iter().filter_map(|(what, by)| Some(describe_move(what, by?))).collect();
    details.extend((!moves.is_empty()).then(|| format!("a thunk moves {}", moves.join(", and "))));
    Row {
        place: slot.index.to_string(),
        kind,
        code: slot.content.clone(),
        detail: details.join("; "),
        size: String::new(),
        label: Default::default(),
        tone: if slot.kind == SlotKind::Function { "function" } else { "offset" }.to_owned(),
        depth: 0,
        source: slot.source,
        parts: String::new(),
    }
}

fn describe_trait(word: &str) -> Option<&str> {
    match word {
        "complete" => None,
        "deleting" => Some("also frees the memory"),
        "pure" => Some("pure virtual"),
        other => Some(other),
    }
}

fn describe_move(what: &str, by: Adjustment) -> String {
    match by {
        Adjustment { reads_offset: false, bytes } => format!("{what} by {bytes:+}"),
        Adjustment { bytes: 0, .. } => format!("{what} by a stored offset"),
        Adjustment { bytes, .. } => format!("{what} by {bytes:+} and a stored offset"),
    }
}

/// Each picture as a title and tables whose columns line up, for a terminal.
pub fn plain_pictures(report: &Report) -> Vec<(String, Vec<String>)> {
    let plain = |picture| {
        let figure = Figure::new(picture, &[], false);
        let titled = |(title, lines): (Option<&str>, Vec<Vec<String>>)| {
            title.map(str::to_owned).into_iter().chain(aligned(&lines)).collect::<Vec<_>>().join("\n")
        };
        (format!("`{}`: {}", picture.class, figure.caption()), figure.plain_tables().into_iter().map(titled).collect())
    };
    report.pictures.iter().map(plain).collect()
}

fn aligned(lines: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| lines.iter().map(|cells| cells[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..lines.first().map_or(0, Vec::len)).map(width).collect();
    let line = |cells: &Vec<String>| {
        let padded: Vec<_> = cells.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
        padded.join("  ").trim_end().to_owned()
    };
    lines.iter().map(line).collect()
}
