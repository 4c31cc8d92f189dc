//! Completes an example, and tries other ways when the compiler rejects one.

use super::{Query, Request};
use crate::facts::{Facts, Meaning};
use crate::scaffold::{Scaffold, layout, preamble};
use crate::syntax::Syntax;

/// How many other ways of completing an example are tried.
const MOST_MENDS: usize = 12;

/// Settles on the scaffold that leaves the fewest errors, and gives the facts under it.
pub(super) fn complete(request: Request<'_>, syntax: &Syntax) -> Result<(Scaffold, Facts), String> {
    let mut scaffold = Scaffold::new(syntax, request.standard, request.prelude);
    let Some(compiler) = request.compiler else { return Ok((scaffold, Facts::default())) };
    let ask = |scaffold: &Scaffold| {
        let unit = scaffold.unit(syntax, &|offset| offset, &[]);
        compiler.ask(&Query { preamble: &scaffold.preamble, unit, syntax, warnings: request.warnings, dumps: &[] })
    };
    // A missing header stops the compiler at its first error.
    let badness =
        |facts: &Facts| (facts.errors().any(|error| error.text.ends_with("file not found")), facts.errors().count());
    let mut facts = ask(&scaffold)?;
    let mut untried = scaffold.alternatives(syntax, &facts, request.compile_fail);
    for _ in 0..MOST_MENDS {
        let Some(other) = (!untried.is_empty()).then(|| untried.remove(0)) else { break };
        let answer = ask(&other)?;
        if badness(&answer) < badness(&facts) || other.absent.len() > scaffold.absent.len() {
            untried = other.alternatives(syntax, &answer, request.compile_fail);
            (scaffold, facts) = (other, answer);
        }
    }
    Ok((scaffold, facts))
}

impl Scaffold {
    /// The scaffolds worth trying after these errors, best first.
    pub fn alternatives(&self, syntax: &Syntax, facts: &Facts, meant_to_fail: bool) -> Vec<Scaffold> {
        let has = |meaning: Meaning| facts.errors().any(|error| error.meaning == meaning);
        let changed = |change: &dyn Fn(&mut Scaffold)| {
            let mut other = self.clone();
            change(&mut other);
            other.with_preamble(syntax)
        };
        let mut found = Vec::new();
        if let Some(header) =
            facts.errors().find_map(|error| error.text.strip_suffix("' file not found")?.strip_prefix('\''))
        {
            let is_new = !self.absent.iter().any(|known| known == header);
            found.extend(is_new.then(|| changed(&|other| other.absent.push(header.to_owned()))));
        }
        // A shared header declares more than the program asked for, which may be the very cause.
        if !self.is_supplied && self.shares_headers && (has(Meaning::Mistake) || has(Meaning::Redefinition)) {
            found.push(changed(&|other| other.shares_headers = false));
        }
        if meant_to_fail {
            return found;
        }
        let could_supply =
            !self.prelude.is_empty() || !preamble::missing_headers(syntax).is_empty() || has(Meaning::Missing);
        if !self.is_supplied && could_supply {
            found.push(changed(&|other| other.is_supplied = true));
        }
        if !self.has_main && has(Meaning::Redefinition) {
            let again = facts.errors().filter(|error| error.meaning == Meaning::Redefinition);
            let items = again.filter_map(|error| syntax.around(syntax.token_at(error.span.start)).last());
            let mut spans: Vec<_> =
                items.map(|item| syntax.span(item.run)).chain(self.reopened.iter().copied()).collect();
            spans.sort();
            spans.dedup();
            spans.truncate(crate::base::limits::NESTING_DEPTH / 2);
            found.push(changed(&|other| other.reopened.clone_from(&spans)));
        }
        let only_declares = !syntax.items().any(|item| layout::is_statement(syntax, item));
        if only_declares && !self.loose.is_empty() && (has(Meaning::Mistake) || has(Meaning::CertainMistake)) {
            found.push(changed(&|other| other.loose.clear()));
        }
        found
    }

    /// The standard headers that a whole program uses and does not include.
    pub fn forgotten_headers(&self, syntax: &Syntax) -> Vec<&'static str> {
        if self.has_main && self.is_supplied {
            preamble::missing_headers(syntax).into_iter().collect()
        } else {
            Vec::new()
        }
    }
}
