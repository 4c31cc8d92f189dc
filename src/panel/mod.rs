//! A report as the reader gets it: HTML, Markdown or terminal text.

mod assets;
mod byte_map;
mod cells;
mod difference;
mod escape;
mod highlight;
mod html;
mod listing;
mod markdown;
mod origin;
mod pictures;
mod remarks;
mod status;
mod terminal;
#[cfg(test)]
mod tests;
mod utf16;

pub use assets::{SCRIPT, STYLE, inline_assets};
pub use html::html;
pub use markdown::markdown;
pub use pictures::plain_pictures;
pub use terminal::terminal;

use crate::base::report::Report;

/// What one panel shows.
pub struct Panel<'a> {
    /// The HTML `id`: unique in the book and stable between builds.
    pub id: &'a str,
    pub report: &'a Report,
    /// The lowering under the `compare` standard.
    pub compare: Option<&'a Report>,
    /// The lines of the source, from 1, that mdBook hides.
    pub hidden_lines: &'a [usize],
    pub open: bool,
    /// The address that opens the example in Compiler Explorer.
    pub explorer: Option<&'a str>,
    /// Whether the author said `compile_fail`.
    pub meant_to_fail: bool,
}
