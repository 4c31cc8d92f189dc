//! Completes the original and its lowering, so that they can be built apart from the book.

use super::job::Job;
use crate::base::report::Status;
use crate::rulekit::Draft;
use crate::scaffold::{layout, preamble};
use crate::syntax::Syntax;

/// Both versions as translation units that need no precompiled header.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Programs {
    pub original: String,
    pub lowered: String,
    /// Whether the author wrote all of it, `main` included.
    pub whole: bool,
    pub has_main: bool,
    /// Whether they include anything but the standard library.
    pub needs_local_files: bool,
}

impl Job<'_> {
    pub(super) fn programs(&self, original: &Draft, lowered: &Draft, status: Status) -> Option<Programs> {
        let scaffold = &self.setting.scaffold;
        let has_gaps = original.syntax.placeholders().next().is_some() || !scaffold.absent.is_empty();
        let stands_alone = original.syntax.has_includes() && scaffold.loans.is_empty() && scaffold.prelude.is_empty();
        let is_as_written = scaffold.is_as_written() || stands_alone && scaffold.has_no_loose_items();
        let whole = scaffold.has_main && is_as_written && !has_gaps;
        let program = |draft: &Draft| match whole {
            true => draft.listing.code.clone(),
            false => scaffold.program(&original.syntax, &draft.syntax, &|offset| draft.listing.origin(offset)),
        };
        (whole || status == Status::Compiles).then(|| {
            let (original, lowered) = (program(original), program(lowered));
            let completed = Syntax::new(&original);
            let has_main = layout::has_main(&completed);
            Programs {
                original,
                lowered,
                whole,
                has_main,
                needs_local_files: preamble::includes_local_files(&completed),
            }
        })
    }
}
