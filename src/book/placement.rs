//! Where a panel goes, and how it is written so that the page around it stays as it was.

use crate::base::span::Span;

/// A line that starts with a comment is an HTML block that ends with that line. It needs no blank line
/// after it, so it keeps a tight list tight and swallows no text.
const HTML_LINE_START: &str = "<!-- desugar -->";

pub struct Placement {
    /// The end of the block's last line, before its line break.
    pub offset: usize,
    /// What a line starts with to stay in the block's quotes, list items and footnotes.
    prefix: String,
    /// The fence that the author left out.
    missing_fence: Option<String>,
    line_break: &'static str,
}

impl Placement {
    /// `block` starts at the opening fence. `code_end` is where its code ends, or 0 if it has none.
    pub fn after(markdown: &str, block: Span, code_end: usize) -> Placement {
        let written = block.of(markdown);
        let opening_line = written.split_inclusive('\n').next().unwrap_or_default();
        let line_break = if opening_line.ends_with("\r\n") { "\r\n" } else { "\n" };
        let mark = if written.starts_with('~') { '~' } else { '`' };

        let lines = written.strip_suffix('\n').unwrap_or(written);
        let offset = block.start + lines.strip_suffix('\r').unwrap_or(lines).len();
        let after_code = Span::new(code_end.max(block.start + opening_line.len()), block.end);
        let (prefix, missing_fence) = match after_code.of(markdown).find(mark) {
            Some(fence) => (before_on_line(markdown, after_code.start + fence).to_owned(), None),
            None => {
                let fence = written.chars().take_while(|&c| c == mark).collect();
                (continuation(before_on_line(markdown, block.start)), Some(fence))
            }
        };
        Placement { offset, prefix, missing_fence, line_break }
    }

    pub fn html(&self, html: &str) -> String {
        self.lines([format!("{HTML_LINE_START}{html}").as_str()])
    }

    pub fn markdown(&self, markdown: &str) -> String {
        self.lines([""].into_iter().chain(markdown.lines()).chain([""]))
    }

    fn lines<'a>(&'a self, lines: impl IntoIterator<Item = &'a str>) -> String {
        // A quote takes one space after its mark, which must not be one of the code's.
        let space = if self.prefix.ends_with('>') { " " } else { "" };
        let lines = self.missing_fence.as_deref().into_iter().chain(lines);
        lines.map(|line| [self.line_break, &self.prefix, space, line].concat()).collect()
    }
}

fn before_on_line(markdown: &str, offset: usize) -> &str {
    markdown[..offset].rsplit(['\n', '\r']).next().unwrap_or_default()
}

/// The prefix that continues the containers which `opening` opens: list markers become spaces.
fn continuation(opening: &str) -> String {
    let mut prefix = String::new();
    let mut rest = opening;
    while let Some(next) = rest.chars().next() {
        if let Some((_, after_label)) = rest.strip_prefix("[^").and_then(|label| label.split_once("]:")) {
            // A footnote continues by four spaces, however long its label.
            prefix.push_str(if prefix.ends_with('>') { "     " } else { "    " });
            rest = after_label.trim_start();
            continue;
        }
        match next {
            '>' | '\t' | ' ' => prefix.push(next),
            _ => prefix.push_str(if prefix.ends_with('>') { "  " } else { " " }),
        }
        rest = &rest[next.len_utf8()..];
    }
    prefix
}
