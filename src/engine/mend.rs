//! Other ways to complete an example, when the compiler rejects one.

use crate::facts::{Facts, Meaning};
use crate::scaffold::{Scaffold, layout, preamble};
use crate::syntax::Syntax;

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
