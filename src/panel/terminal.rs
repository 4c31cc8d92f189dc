//! Lowered code for a terminal.

use anstyle::{AnsiColor, Style};

use super::cells::{self, Cell};
use super::escape::printable;
use crate::base::report::Report;
use crate::panel::highlight::Class;

/// The lowered code with terminal colours. Generated code is bold: a gutter would be copied with the code.
pub fn terminal(report: &Report) -> String {
    let mut text = String::new();
    for run in cells::cells(&report.listing).chunk_by(|a, b| style(a) == style(b)) {
        let style = style(&run[0]);
        let shown = |c| if c == '\r' { c } else { printable(c) };
        let code: String = run.iter().map(|cell| shown(cell.character)).collect();
        text.push_str(&format!("{style}{code}{style:#}"));
    }
    text
}

fn style(cell: &Cell) -> Style {
    // A pager shows each line by itself, so no style runs over a line break.
    if cell.character == '\n' {
        return Style::new();
    }
    let colour = cell.class.map(|class| match class {
        Class::Keyword | Class::Type => AnsiColor::Magenta,
        Class::Literal | Class::Number | Class::Directive => AnsiColor::Yellow,
        Class::String => AnsiColor::Green,
        Class::Comment => AnsiColor::BrightBlack,
    });
    match cell.rule {
        Some(_) => colour.unwrap_or(AnsiColor::Cyan).on_default().bold(),
        None => Style::new().fg_color(colour.map(Into::into)),
    }
}
