//! The example at one point of its lowering.

use std::rc::Rc;

use crate::base::report::Listing;
use crate::base::span::Lines;
use crate::facts::Facts;
use crate::syntax::Syntax;

pub struct Draft {
    pub syntax: Syntax,
    /// Its map refers to the author's text.
    pub listing: Listing,
    pub source_lines: Rc<Lines>,
    pub facts: Facts,
    /// Whether the facts were taken with proofs in the text, whose nodes would mislead a rule.
    pub has_proofs: bool,
    /// Whether a rule has added an `#include`.
    pub has_more_includes: bool,
}

impl Draft {
    pub fn of_source(source: &str) -> Draft {
        Draft {
            syntax: Syntax::new(source),
            listing: Listing::unchanged(source),
            source_lines: Rc::new(Lines::new(source)),
            facts: Facts::default(),
            has_proofs: false,
            has_more_includes: false,
        }
    }

    /// `listing` is mapped to this draft's text.
    pub fn next(&self, listing: Listing, adds_includes: bool) -> Draft {
        Draft {
            syntax: Syntax::new(&listing.code),
            listing: listing.after(&self.listing),
            source_lines: Rc::clone(&self.source_lines),
            facts: Facts::default(),
            has_proofs: false,
            has_more_includes: self.has_more_includes || adds_includes,
        }
    }
}
