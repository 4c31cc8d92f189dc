//! `context = "chapter"`: lends an example the declarations of its chapter's earlier blocks.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::example::Example;
use crate::base::report::Note;
use crate::base::span::Span;
use crate::base::suggest::Mistake;
use crate::base::{limits, wording};
use crate::scaffold::{Lender, Source};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Borrowing {
    #[default]
    None,
    Chapter,
}

impl FromStr for Borrowing {
    type Err = Mistake;

    fn from_str(word: &str) -> Result<Borrowing, Mistake> {
        match word {
            "none" => Ok(Borrowing::None),
            "chapter" => Ok(Borrowing::Chapter),
            _ => Err(Mistake::unknown("context", word, &["chapter", "none"])),
        }
    }
}

/// The C++ blocks of a chapter so far. They are parsed only once an example wants to borrow.
#[derive(Default)]
pub struct EarlierBlocks {
    blocks: Vec<Block>,
    lender: Lender,
}

struct Block {
    source: String,
    heading: Option<String>,
}

impl EarlierBlocks {
    /// A block that is wrong on purpose lends nothing, but is counted.
    pub fn add(&mut self, source: String, heading: Option<&str>, is_wrong: bool) {
        let lends = !is_wrong && source.len() <= limits::SNIPPET_BYTES;
        self.blocks
            .push(Block { source: if lends { source } else { String::new() }, heading: heading.map(str::to_owned) });
    }

    pub fn lend_to(&mut self, example: &mut Example) {
        if example.source.len() > limits::SNIPPET_BYTES {
            return;
        }
        for block in &self.blocks[self.lender.blocks()..] {
            self.lender.add_block(&block.source);
        }
        let (loans, sources) = self.lender.lend(&example.source);
        let mut by_block = BTreeMap::<usize, Vec<Source>>::new();
        for source in sources {
            by_block.entry(source.block).or_default().push(source);
        }
        example.options.loans = loans;
        example.loan_notes = by_block.iter().map(|(&block, sources)| self.note(block, sources)).collect();
    }

    fn note(&self, block: usize, sources: &[Source]) -> Note {
        let names: Vec<_> = sources.iter().map(|source| &source.name).collect();
        let verb = if names.len() == 1 { "comes" } else { "come" };
        let place = match (self.blocks.len() - block, &self.blocks[block].heading) {
            (1, _) => "the C++ block before this one".to_owned(),
            (distance, None) => format!("{distance} C++ blocks above"),
            (distance, Some(heading)) => {
                format!("{distance} C++ blocks above, under “{}”", heading.replace('`', ""))
            }
        };
        let has_gap = sources.iter().any(|source| source.has_gap);
        let caveat = if has_gap { " What its dots leave out is taken to be nothing." } else { "" };
        let text = format!("{} {verb} from {place}.{caveat}", wording::quoted(&names));
        Note { rule: None, line: 1, text, source: Span::default(), clause: None, assumption: has_gap }
    }
}
