//! Reads chapters, and gathers their examples and directives.

use std::path::{Path, PathBuf};

use super::blocks::{self, Block};
use super::config::Config;
use super::context::{Borrowing, EarlierBlocks};
use super::directives::{self, Directive, Mention};
use super::example::Example;
use super::expanded::Expanded;
use super::fence::Fence;
use super::index::Addresses;
use super::order::{self, Turn};
use super::page::{Page, Spot};
use super::protocol::{Chapter, Context};
use super::written::Written;
use super::{links, reference};
use crate::base::span::Span;
use crate::messages::findings::Whereabouts;
use crate::messages::message::{Level, Message, Place};

pub struct Survey<'a> {
    context: &'a Context,
    config: &'a Config,
    pub links: Turn,
    definition_lists: bool,
    addresses: Addresses,
    pub examples: Vec<Example>,
    pub messages: Vec<Message>,
}

/// The text being read.
struct Reading<'a> {
    chapter: &'a Chapter<'a>,
    text: Expanded,
    written: Written,
    /// Whether it is the reference, whose examples owe nothing to the book's prelude and flags.
    generated: bool,
}

impl<'a> Survey<'a> {
    pub fn new(context: &'a Context, config: &'a Config) -> Survey<'a> {
        Survey {
            context,
            config,
            links: order::turn_of("links", context),
            definition_lists: context.has_definition_lists(),
            addresses: Addresses::default(),
            examples: Vec::new(),
            messages: Vec::new(),
        }
    }

    pub fn read(&mut self, chapter: &Chapter<'_>) -> Page {
        let (root, file) = (self.context.root.as_path(), self.context.sources().join(&chapter.source_path));
        let text = Expanded::new(chapter.content, &file, (self.links == Turn::AfterUs).then_some(root));
        let written = Written::read(root, &file, chapter.content, self.definition_lists);
        self.page(Reading { chapter, text, written, generated: false })
    }

    fn page(&mut self, mut reading: Reading<'_>) -> Page {
        let path = self.rendered_path(&reading.chapter.path);
        let mut outline = blocks::outline(&reading.text.text, self.definition_lists);
        let mut spots = Vec::new();
        let mut earlier = EarlierBlocks::default();
        for block in std::mem::take(&mut outline.blocks) {
            let heading = outline.heading_above(block.start).map(|heading| heading.text.as_str());
            let whereabouts = reading.written.take_block(&block, &reading.text);
            let fence = Fence::parse(&block.info);
            let code = if self.links == Turn::AfterUs { links::unescape(&block.code) } else { block.code.clone() };
            if self.is_example(&fence, &block, &whereabouts) {
                let address = self.addresses.next(&path, &reading.chapter.name, heading);
                let mut example = Example::new(&code, &fence, address, whereabouts, self.context, self.config);
                if !reading.generated {
                    example.join_book(&reading.chapter.source_path, self.context, self.config);
                    if fence.context.unwrap_or(self.config.context) == Borrowing::Chapter {
                        earlier.lend_to(&mut example);
                    }
                }
                spots.push(Spot::Panel(block.placement, self.examples.len()));
                self.examples.push(example);
            }
            if fence.is_cpp() {
                earlier.add(Example::reveal(&code, &fence, self.context).0, heading, fence.compile_fail);
            }
        }
        if !reading.generated {
            let text = reading.text.text.clone();
            for mention in directives::mentions(&text) {
                let level = outline.heading_above(mention.span.start).map_or(2, |heading| (heading.level + 1).min(6));
                spots.extend(self.directive(&mention, level, &mut reading));
            }
        }
        Page { text: reading.text, path, spots }
    }

    /// mdBook's `index` preprocessor renders a README as its folder's index, perhaps after us.
    fn rendered_path(&self, path: &Path) -> PathBuf {
        let readme = path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"));
        let renamed = readme && order::turn_of("index", self.context) != Turn::Never;
        if renamed { path.with_file_name("index.md") } else { path.to_owned() }
    }

    /// Also reports what is wrong with the block.
    fn is_example(&mut self, fence: &Fence, block: &Block, whereabouts: &Whereabouts) -> bool {
        let start = &whereabouts.start;
        if !fence.is_cpp() {
            if fence.desugar || fence.language.eq_ignore_ascii_case("desugar") {
                let message = Message::new(Level::Warning, "this block is not marked as C++, so it is not lowered");
                self.messages.push(message.at(start).help("start the fence with `cpp,desugar`"));
            }
            return false;
        }
        let wanted = (fence.desugar || self.config.every_block) && !fence.no_desugar;
        let mistakes: Vec<_> = if wanted { fence.mistakes.iter().collect() } else { fence.mistyped_tags().collect() };
        for (word, mistake) in mistakes {
            self.messages.push(Message::mistake(mistake.clone()).at_word(start, word));
        }
        if wanted && let Some((path, place)) = failed_include(block, whereabouts) {
            let title = format!("this example was not lowered: `{path}` was not included");
            let message = Message::new(Level::Fault, title).at(place);
            self.messages.push(message.help("`{{#include}}` takes a UTF-8 file, by its path from the chapter"));
            return false;
        }
        wanted && !fence.unusable
    }

    fn directive(&mut self, mention: &Mention<'_>, level: usize, reading: &mut Reading<'_>) -> Option<Spot> {
        let (text, span) = (&reading.text, mention.span);
        let written = reading.written.take_mention(span.of(&text.text));
        let (place, was_escaped) = written.unwrap_or_else(|| (text.place(text.line_of(span.start)), false));
        if mention.escaped {
            let left_to_links = self.links == Turn::AfterUs && mention.is_unescaped_by_links(&text.text);
            return (!left_to_links).then(|| Spot::Escape(Span::new(span.start - 1, span.start)));
        }
        if was_escaped {
            return None;
        }
        match mention.directive() {
            Ok(Directive::Index(rules)) => Some(Spot::Index { span, rules, level }),
            Ok(Directive::Rules(rules)) => {
                let text = Expanded::generated(&reference::markdown(rules, level), &place);
                let reference = Reading { text, written: Written::default(), generated: true, ..*reading };
                Some(Spot::Reference(span, self.page(reference)))
            }
            Err(mistake) => {
                self.messages.push(Message::mistake(mistake).at_word(&place, span.of(&text.text)));
                None
            }
        }
    }
}

/// A link that is left in the code, unless the author escaped it and `links` has taken the backslash away.
fn failed_include<'a>(block: &'a Block, whereabouts: &'a Whereabouts) -> Option<(&'a str, &'a Place)> {
    block.code.lines().zip(&whereabouts.lines).find_map(|(line, written)| {
        let link = links::file_links(line).next()?;
        links::file_links(&written.text).next().map(|_| (link.path, written))
    })
}
