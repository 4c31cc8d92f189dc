//! A chapter with the spots where something will be added to it.

use std::path::PathBuf;

use super::expanded::{Edit, Expanded};
use super::index::Index;
use super::placement::Placement;
use crate::base::rule_name::RuleSet;
use crate::base::span::Span;

pub struct Page {
    pub text: Expanded,
    /// The chapter's path as it is rendered.
    pub path: PathBuf,
    pub spots: Vec<Spot>,
}

pub enum Spot {
    /// For the example of this number in the book.
    Panel(Placement, usize),
    Reference(Span, Page),
    Index {
        span: Span,
        rules: RuleSet,
        level: usize,
    },
    /// The backslash before a directive.
    Escape(Span),
}

pub enum Rendered {
    Html(String),
    Markdown(String),
}

impl Page {
    /// `panel` gives an example's panel, if it has one.
    pub fn write(&self, panel: &mut impl FnMut(usize) -> Option<Rendered>, index: &Index) -> String {
        let edit = |spot: &Spot| {
            let (span, text) = match spot {
                Spot::Panel(placement, example) => match panel(*example)? {
                    Rendered::Html(html) => (Span::empty(placement.offset), placement.html(&html)),
                    Rendered::Markdown(markdown) => (Span::empty(placement.offset), placement.markdown(&markdown)),
                },
                Spot::Reference(span, page) => (*span, page.write(panel, index)),
                Spot::Index { span, rules, level } => (*span, index.markdown(*rules, *level, &self.path)),
                Spot::Escape(span) => (*span, String::new()),
            };
            Some(Edit { span, text })
        };
        self.text.write(self.spots.iter().filter_map(edit).collect())
    }
}
