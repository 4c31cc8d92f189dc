//! Keeps the author's text text, and the panel on one line: a line break would end it in Markdown.

use std::fmt::{self, Write};

use askama::Template;
use askama::filters::Escaper;

/// The escaper of every template, by `askama.toml`.
#[derive(Clone, Copy)]
pub struct OneLine;

impl Escaper for OneLine {
    fn write_escaped_str<W: Write>(&self, mut html: W, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| match c {
            '&' => html.write_str("&amp;"),
            '<' => html.write_str("&lt;"),
            '>' => html.write_str("&gt;"),
            '"' => html.write_str("&quot;"),
            // Preprocessors for mathematics look for dollars and backslashes even in HTML, and skip from a backtick on.
            '\n' | '\t' | '$' | '`' | '\\' => write!(html, "&#{};", u32::from(c)),
            _ => html.write_char(printable(c)),
        })
    }
}

/// A control character becomes its picture, which takes as many UTF-16 units.
pub fn printable(c: char) -> char {
    match c {
        '\n' | '\t' => c,
        '\0'..' ' => char::from_u32(u32::from('\u{2400}') + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// Renders without the template's own line breaks and indentation.
pub fn render(template: &impl Template) -> String {
    template.render().expect("no value in a template fails to format").lines().map(str::trim_ascii).collect()
}
