//! The syntax of mdBook's `links` preprocessor, which may run after us.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::Regex;

use crate::base::span::Span;

fn pattern(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a valid pattern")
}

/// mdBook's own pattern: an escaped link, or a link's kind and its argument.
static LINK: LazyLock<Regex> = LazyLock::new(|| pattern(r"\\\{\{#.*\}\}|\{\{\s*#([a-zA-Z0-9_]+)\s+([^}]+)\}\}"));
static ANCHOR: LazyLock<Regex> = LazyLock::new(|| pattern(r"ANCHOR(_END)?:\s*([\w-]+)"));

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinkKind {
    Include,
    /// The lines that it does not select are included too, behind `# `.
    RustdocInclude,
    Playground,
}

/// A link that names a file, such as `{{#include main.cpp:2:9}}`.
pub struct FileLink<'a> {
    pub span: Span,
    pub kind: LinkKind,
    pub path: &'a str,
    pub path_start: usize,
    /// What follows the path's colon.
    selector: &'a str,
}

pub fn file_links(text: &str) -> impl Iterator<Item = FileLink<'_>> {
    LINK.captures_iter(text).filter_map(|link| {
        let (whole, kind, argument) = (link.get(0)?, link.get(1)?.as_str(), link.get(2)?);
        let target = argument.as_str().split_whitespace().next()?;
        let (path, selector) = target.split_once(':').unwrap_or((target, ""));
        let kind = match kind {
            "include" => LinkKind::Include,
            "rustdoc_include" => LinkKind::RustdocInclude,
            "playground" => LinkKind::Playground,
            _ => return None,
        };
        Some(FileLink {
            span: Span::new(whole.start(), whole.end()),
            kind,
            path,
            path_start: argument.start(),
            selector,
        })
    })
}

impl FileLink<'_> {
    /// The lines that the link stands for, with their numbers in the file.
    pub fn lines(&self, file: &str) -> Vec<(usize, String)> {
        let selected: BTreeMap<_, _> = self.select(file).into_iter().collect();
        let is_anchored = self.selector.starts_with(|c: char| !c.is_ascii_digit() && c != ':');
        let shown = |(number, line): (usize, &str)| {
            let is_hidden = self.kind == LinkKind::RustdocInclude && !(is_anchored && ANCHOR.is_match(line));
            let text = if selected.contains_key(&number) {
                Some(line.to_owned())
            } else {
                is_hidden.then(|| format!("# {line}"))
            };
            Some((number, text?))
        };
        (1..).zip(file.lines()).filter_map(shown).collect()
    }

    fn select<'a>(&self, file: &'a str) -> Vec<(usize, &'a str)> {
        let lines = (1..).zip(file.lines());
        let mut parts = self.selector.splitn(3, ':');
        let (first, second) = (parts.next().unwrap_or_default(), parts.next());
        let start = match first.parse::<usize>() {
            Ok(start) => Some(start.max(1)),
            Err(_) if first.is_empty() => None,
            Err(_) => return anchored(lines, first),
        };
        let end = second.map_or(start, |end| end.parse().ok()).unwrap_or(usize::MAX);
        lines.filter(|(number, _)| (start.unwrap_or(1)..=end).contains(number)).collect()
    }
}

fn anchored<'a>(lines: impl Iterator<Item = (usize, &'a str)>, name: &str) -> Vec<(usize, &'a str)> {
    let marks = |line: &str, end: bool| {
        ANCHOR.captures(line).is_some_and(|mark| mark.get(1).is_some() == end && &mark[2] == name)
    };
    let section = lines.skip_while(|(_, line)| !marks(line, false)).take_while(|(_, line)| !marks(line, true));
    section.filter(|(_, line)| !ANCHOR.is_match(line)).collect()
}

/// The text as `links` will leave it, given that it holds no link to a file.
pub fn unescape(text: &str) -> String {
    LINK.replace_all(text, |link: &regex::Captures<'_>| link[0].strip_prefix('\\').unwrap_or(&link[0]).to_owned())
        .into_owned()
}

/// Escapes Markdown so that `links` gives it back unchanged.
pub fn escape(text: &str) -> String {
    static ESCAPABLE: LazyLock<Regex> = LazyLock::new(|| pattern(r"\{\{#.*\}\}"));
    ESCAPABLE.replace_all(text, r"\$0").into_owned()
}

/// Keeps `links`, and any other preprocessor that looks for braces, out of the code in a panel.
pub fn escape_html(html: &str) -> String {
    html.replace("{{", "{&#123;")
}
