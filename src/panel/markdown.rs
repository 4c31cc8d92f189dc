//! The panel as plain Markdown, for renderers other than HTML.

use super::origin::Origin;
use super::pictures::{self, Figure};
use super::remarks::{self, Remark, Words, clause_address};
use super::status::Verdict;
use super::{Panel, cells};
use crate::base::report::Report;

/// Lines of plain Markdown. Nothing could reveal hidden lines, so they are left out.
pub fn markdown(panel: &Panel<'_>) -> String {
    let origin = Origin::new(&panel.report.source, panel.hidden_lines);
    let mut blocks = version(panel.report, &origin, panel.meant_to_fail);
    blocks.extend(panel.compare.into_iter().flat_map(|other| version(other, &origin, false)));
    blocks.extend(panel.explorer.map(|address| format!("[Edit and run it in Compiler Explorer](<{address}>)")));
    blocks.join("\n\n") + "\n"
}

fn version(report: &Report, origin: &Origin<'_>, meant_to_fail: bool) -> Vec<String> {
    let verdict = Verdict::of(report, meant_to_fail);
    let cells = cells::cells(&report.listing);
    let code: String = cells::lines(&cells).filter(|line| !origin.hides_line(line)).map(cells::text).collect();
    let title = format!("**What the compiler sees** ({}, {})", report.standard, escaped(&verdict.phrase));
    if report.has_nothing_notable() && report.output.is_none() && report.notes.is_empty() {
        return vec![format!("{title}: nothing notable.")];
    }
    let mut blocks = vec![title, fenced("cpp", &code)];
    blocks.extend(pictures::figures(report, origin).iter().filter(|figure| !figure.is_hidden).flat_map(tables));
    for section in remarks::sections(report, origin).iter().filter(|section| !section.is_hidden()) {
        let items: Vec<_> = section.remarks.iter().filter(|remark| !remark.hidden).map(item).collect();
        blocks.extend([format!("*{}*", section.heading), items.join("\n")]);
    }
    if let Some(output) = &report.output {
        blocks.extend([format!("*Output* (exit code {})", output.exit_code), fenced("text", &output.stdout)]);
    }
    // A closing paragraph, so that the last list cannot take in a list or indented text of the author's.
    blocks.push(escaped(&verdict.sentence));
    blocks
}

fn tables(figure: &Figure<'_>) -> Vec<String> {
    let mut blocks = vec![format!("*{}*: {}", escaped(&figure.picture.class), escaped(&figure.caption()))];
    for (title, lines) in figure.plain_tables() {
        let row = |cells: &Vec<String>| {
            let cells: Vec<_> = cells.iter().map(|cell| escaped(cell).replace('|', "\\|")).collect();
            format!("| {} |", cells.join(" | "))
        };
        let mut rows: Vec<_> = lines.iter().map(row).collect();
        rows.insert(1, format!("|{}", " --- |".repeat(lines[0].len())));
        blocks.extend(title.map(escaped));
        blocks.push(rows.join("\n"));
    }
    blocks
}

fn item(remark: &Remark<'_>) -> String {
    let place = remark.line.map_or("Example".to_owned(), |line| format!("Line {line}"));
    let mut item = format!("- {place}: ");
    item.extend(remark.severity.map(|severity| format!("{severity}: ")));
    item.extend(remark.words.iter().map(|words| match words {
        Words::Plain(text) => escaped(text),
        Words::Code(code) => format!("`{code}`"),
    }));
    item.extend(remark.clause.map(|clause| format!(" [\\[{clause}\\]]({})", clause_address(clause))));
    item.replace(['\n', '\r'], " ")
}

fn escaped(text: &str) -> String {
    text.chars().flat_map(|c| "\\`*_[]<>&~$".contains(c).then_some('\\').into_iter().chain([c])).collect()
}

/// The fence is longer than any run of backticks in the text.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    let lines: String = text.lines().flat_map(|line| [line, "\n"]).collect();
    format!("{fence}{language}\n{}{fence}", lines.replace('\r', "\n"))
}
