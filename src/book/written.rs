//! A chapter as its author wrote it. The preprocessors before us may have moved its lines, filled in its
//! includes and removed its escapes.

use std::collections::{HashMap, VecDeque};
use std::path::Path;

use super::blocks::{self, Block};
use super::expanded::{self, Expanded};
use super::{directives, links};
use crate::messages::findings::Whereabouts;
use crate::messages::message::Place;

/// Blocks and directives are recognised by their text; equal ones are taken in order.
#[derive(Default)]
pub struct Written {
    blocks: HashMap<(String, String), VecDeque<Whereabouts>>,
    /// With whether each is escaped.
    mentions: HashMap<String, VecDeque<(Place, bool)>>,
}

impl Written {
    /// Empty if the file is what we were sent, or cannot be read.
    pub fn read(root: &Path, file: &Path, sent: &str, definition_lists: bool) -> Written {
        let mut written = Written::default();
        let Some(text) = expanded::read(&root.join(file)).filter(|text| text != sent) else { return written };
        let chapter = Expanded::new(text.trim_start_matches('\u{feff}'), file, Some(root));
        for block in blocks::outline(&chapter.text, definition_lists).blocks {
            let found = whereabouts(&block, &chapter);
            written.blocks.entry(key(&block)).or_default().push_back(found);
        }
        for mention in directives::mentions(&chapter.text) {
            let found = (chapter.place(chapter.line_of(mention.span.start)), mention.escaped);
            written.mentions.entry(mention.span.of(&chapter.text).to_owned()).or_default().push_back(found);
        }
        written
    }

    pub fn take_block(&mut self, block: &Block, sent: &Expanded) -> Whereabouts {
        let found = self.blocks.get_mut(&key(block)).and_then(VecDeque::pop_front);
        found.unwrap_or_else(|| whereabouts(block, sent))
    }

    pub fn take_mention(&mut self, text: &str) -> Option<(Place, bool)> {
        self.mentions.get_mut(text)?.pop_front()
    }
}

/// The same whether or not `links` has taken the block's escapes away.
fn key(block: &Block) -> (String, String) {
    (block.info.clone(), links::unescape(&block.code))
}

fn whereabouts(block: &Block, chapter: &Expanded) -> Whereabouts {
    let fence = chapter.line_of(block.start);
    let lines = (1..=block.code.lines().count()).map(|line| chapter.place(fence + line)).collect();
    Whereabouts { start: chapter.place(fence), lines }
}
