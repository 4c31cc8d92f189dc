//! One example's lowering, and its dealings with the compiler.

use std::cell::OnceCell;

use super::{Query, Request};
use crate::facts::{Dump, Facts};
use crate::rulekit::{Context, Draft, Inquiry, Setting};
use crate::scaffold::Insertion;
use crate::syntax::Syntax;

/// How often the compiler is run for the questions about one text. An answer may raise another question.
const MOST_INQUIRIES: usize = 2;

pub(super) struct Job<'a> {
    pub request: Request<'a>,
    pub setting: Setting,
    /// What first stopped the compiler, after it had judged the original.
    pub trouble: OnceCell<String>,
}

impl Job<'_> {
    /// The error is also kept as the job's trouble, so a caller may go on without the facts.
    pub fn ask(&self, draft: &Draft, insertions: &[Insertion], dumps: &[Dump]) -> Result<Facts, String> {
        let Some(compiler) = self.request.compiler else { return Ok(Facts::default()) };
        let widened = draft.has_more_includes.then(|| self.setting.scaffold.clone().with_preamble(&draft.syntax));
        let scaffold = widened.as_ref().unwrap_or(&self.setting.scaffold);
        let unit = scaffold.unit(&draft.syntax, &|offset| draft.listing.origin(offset), insertions);
        let query = Query { preamble: &scaffold.preamble, unit, syntax: &draft.syntax, warnings: false, dumps };
        compiler.ask(&query).inspect_err(|reason| {
            self.trouble.get_or_init(|| reason.clone());
        })
    }

    /// Runs `rules` for the sake of their questions, until the compiler has answered them all.
    pub fn inquire(&self, draft: &Draft, rules: impl Fn(&Context<'_>)) -> Inquiry {
        let mut inquiry = Inquiry::default();
        for _ in (0..MOST_INQUIRIES).take_while(|_| !draft.facts.is_empty()) {
            rules(&Context::new(draft, &self.setting, &inquiry));
            let Some(questions) = inquiry.pending() else { break };
            let Ok(facts) = self.ask(draft, &questions, &inquiry.dumps()) else { break };
            inquiry.answer(facts);
        }
        inquiry
    }

    /// A fragment that includes nothing is shown without the includes of its lowering too.
    pub fn shows_includes(&self, syntax: &Syntax) -> bool {
        !self.setting.scaffold.is_supplied || syntax.has_includes()
    }
}
