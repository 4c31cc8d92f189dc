//! The fenced blocks and headings of a chapter, as mdBook's parser sees them.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::placement::Placement;
use crate::base::span::Span;

pub struct Block {
    pub info: String,
    pub code: String,
    /// The offset of the opening fence.
    pub start: usize,
    pub placement: Placement,
}

pub struct Heading {
    pub start: usize,
    pub level: usize,
    pub text: String,
}

#[derive(Default)]
pub struct Outline {
    pub blocks: Vec<Block>,
    headings: Vec<Heading>,
}

impl Outline {
    pub fn heading_above(&self, offset: usize) -> Option<&Heading> {
        self.headings[..self.headings.partition_point(|heading| heading.start < offset)].last()
    }
}

pub fn outline(markdown: &str, definition_lists: bool) -> Outline {
    let mut options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_HEADING_ATTRIBUTES
        | Options::ENABLE_GFM;
    options.set(Options::ENABLE_DEFINITION_LIST, definition_lists);

    let mut outline = Outline::default();
    let mut events = Parser::new_ext(markdown, options).into_offset_iter();
    while let Some((event, range)) = events.next() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                let (code, code_end) = text_until(TagEnd::CodeBlock, &mut events);
                let placement = Placement::after(markdown, Span::new(range.start, range.end), code_end);
                outline.blocks.push(Block { info: info.into_string(), code, start: range.start, placement });
            }
            Event::Start(Tag::Heading { level, .. }) => {
                let (text, _) = text_until(TagEnd::Heading(level), &mut events);
                outline.headings.push(Heading { start: range.start, level: level as usize, text });
            }
            _ => {}
        }
    }
    outline
}

/// The text, and the offset at which it ends.
fn text_until(end: TagEnd, events: &mut pulldown_cmark::OffsetIter<'_>) -> (String, usize) {
    let (mut text, mut text_end) = (String::new(), 0);
    for (event, range) in events.take_while(|(event, _)| *event != Event::End(end)) {
        match event {
            Event::Text(part) | Event::Code(part) => text.push_str(&part),
            Event::SoftBreak | Event::HardBreak => text.push(' '),
            _ => continue,
        }
        text_end = range.end;
    }
    (text, text_end)
}
