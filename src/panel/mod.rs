//! A report as the reader gets it: HTML, Markdown or terminal text.

use crate::report::Report;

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
    /// Whether the author said `compile_fail`.
    pub meant_to_fail: bool,
}

pub const STYLE: &str = "";
pub const SCRIPT: &str = "";

/// One `<details class="desugar">` on one line.
pub fn html(panel: &Panel<'_>) -> String {
    format!("<details class=\"desugar\" id=\"{}\"><summary>What the compiler sees</summary></details>", panel.id)
}

/// A `<style>` and a `<script>` on one line, for a chapter that has a panel.
pub fn inline_assets() -> String {
    String::new()
}

/// Lines of plain Markdown, for renderers other than HTML.
pub fn markdown(panel: &Panel<'_>) -> String {
    format!("**What the compiler sees**\n\n```cpp\n{}```\n", panel.report.listing.code)
}

/// The lowered code with terminal colours, generated code marked.
pub fn terminal(report: &Report) -> String {
    report.listing.code.clone()
}
