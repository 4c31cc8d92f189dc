//! Completes an example, and tries other ways when the compiler rejects one.

use std::collections::VecDeque;

use super::{Query, Request, sharing};
use crate::base::limits;
use crate::facts::{Facts, Meaning, Message};
use crate::library;
use crate::scaffold::{Headers, Loan, Scaffold, layout, preamble};
use crate::syntax::Syntax;

/// How many other ways of completing an example are tried.
const MOST_MENDS: usize = 12;

pub(super) struct Completion {
    pub scaffold: Scaffold,
    pub facts: Facts,
    /// The errors in a program that lists its includes, and compiles only with what it does not ask for.
    pub errors_as_written: Vec<Message>,
}

struct Mender<'a> {
    request: Request<'a>,
    syntax: &'a Syntax,
}

/// Settles on the scaffold that leaves the fewest errors.
pub(super) fn complete(request: Request<'_>, syntax: &Syntax) -> Result<Completion, String> {
    let mender = Mender { request, syntax };
    if request.compiler.is_none() || request.loans.is_empty() {
        return mender.settle(Vec::new());
    }
    let declared: Vec<_> = request.loans.iter().map(Loan::without_bodies).collect();
    let mut best = mender.settle(request.loans.to_vec())?;
    let others = [(declared != request.loans).then_some(declared), Some(Vec::new())];
    for loans in others.into_iter().flatten() {
        if best.facts.is_clean() {
            break;
        }
        let other = mender.settle(loans)?;
        if cost_of_borrowing(&other) <= cost_of_borrowing(&best) {
            best = other;
        }
    }
    Ok(best)
}

/// An error in borrowed code is worse than any in the example, and a missing name worse than a mistake.
fn cost_of_borrowing(completion: &Completion) -> (bool, usize, usize) {
    let errors = || completion.facts.errors();
    let is_spoiled = !completion.scaffold.loans.is_empty() && errors().any(|error| !error.is_placed());
    (is_spoiled, errors().filter(|error| error.meaning == Meaning::Missing).count(), errors().count())
}

/// A missing header stops the compiler at its first error.
fn badness(facts: &Facts) -> (bool, usize) {
    (facts.absent_header().is_some(), facts.errors().count())
}

impl Mender<'_> {
    fn settle(&self, loans: Vec<Loan>) -> Result<Completion, String> {
        let Request { standard, prelude, .. } = self.request;
        let (mut scaffold, mut facts) = self.ask_truly(Scaffold::new(self.syntax, standard, prelude, loans))?;
        let mut errors_as_written = Vec::new();
        let mut untried = self.alternatives(&scaffold, &facts);
        for _ in 0..MOST_MENDS {
            let Some(other) = untried.pop_front() else { break };
            let (other, answer) = self.ask_truly(other)?;
            if badness(&answer) < badness(&facts) || other.absent.len() > scaffold.absent.len() {
                if other.is_supplied && scaffold.is_as_written() && self.syntax.has_includes() && prelude.is_empty() {
                    errors_as_written = std::mem::take(&mut facts.messages);
                }
                untried = self.alternatives(&other, &answer);
                (scaffold, facts) = (other, answer);
            }
        }
        errors_as_written.retain(|_| facts.is_clean());
        Ok(Completion { scaffold, facts, errors_as_written })
    }

    /// Gives up the shared header where it may have made a difference.
    fn ask_truly(&self, scaffold: Scaffold) -> Result<(Scaffold, Facts), String> {
        let facts = self.ask(&scaffold)?;
        let is_true = match scaffold.headers {
            _ if self.request.compiler.is_none() => true,
            Headers::Own => true,
            Headers::Shared if scaffold.is_supplied => !sharing::takes_a_name(self.syntax, &facts),
            Headers::Shared => sharing::changes_nothing(self.syntax, &facts),
        };
        if is_true {
            return Ok((scaffold, facts));
        }
        let own = self.changed(&scaffold, |other| other.headers = Headers::Own);
        let own_facts = self.ask(&own)?;
        // A fragment may need a header that no table leads to.
        let is_worse = scaffold.is_supplied && badness(&own_facts) > badness(&facts);
        Ok(if is_worse { (scaffold, facts) } else { (own, own_facts) })
    }

    fn ask(&self, scaffold: &Scaffold) -> Result<Facts, String> {
        let Some(compiler) = self.request.compiler else { return Ok(Facts::default()) };
        let facts = compiler.ask(&Query {
            preamble: &scaffold.preamble,
            unit: scaffold.unit(self.syntax, &|offset| offset, &[]),
            syntax: self.syntax,
            warnings: self.request.warnings || self.request.rules.explains(),
            dumps: &[],
        })?;
        match facts.absent_header().filter(|header| library::is_in_every_library(header)) {
            Some(header) => Err(format!(
                "{} cannot find its standard library: there is no <{header}>. Install libstdc++ or libc++",
                compiler.name()
            )),
            None => Ok(facts),
        }
    }

    fn changed(&self, scaffold: &Scaffold, change: impl FnOnce(&mut Scaffold)) -> Scaffold {
        let mut other = scaffold.clone();
        change(&mut other);
        other.with_preamble(self.syntax)
    }

    /// The scaffolds worth trying after some errors, best first.
    fn alternatives(&self, scaffold: &Scaffold, facts: &Facts) -> VecDeque<Scaffold> {
        let syntax = self.syntax;
        let has = |meaning: Meaning| facts.errors().any(|error| error.meaning == meaning);
        let mut found = VecDeque::new();
        if let Some(header) =
            facts.absent_header().filter(|header| !scaffold.absent.iter().any(|known| known == header))
        {
            found.push_back(self.changed(scaffold, |other| other.absent.push(header.to_owned())));
        }
        // The shared header declares names such as `index` and `y1`, which the author may want.
        if scaffold.headers == Headers::Shared && facts.errors().any(Message::may_be_a_clash) {
            found.push_back(self.changed(scaffold, |other| other.headers = Headers::Own));
        }
        if self.request.compile_fail || facts.errors().next().is_none() {
            return found;
        }
        let lacks_library =
            !preamble::missing_headers(syntax).is_empty() || facts.errors().any(|error| error.absence().is_some());
        if !scaffold.is_supplied && (!scaffold.prelude.is_empty() || lacks_library || has(Meaning::Missing)) {
            found.push_back(self.changed(scaffold, |other| {
                other.is_supplied = true;
                other.headers = Headers::Shared;
            }));
        }
        if !scaffold.has_main && has(Meaning::Redefinition) {
            let again = facts.errors().filter(|error| error.meaning == Meaning::Redefinition && error.is_placed());
            let items = again.filter_map(|error| syntax.around(syntax.token_at(error.span.start)).last());
            let mut spans: Vec<_> =
                items.map(|item| syntax.span(item.run)).chain(scaffold.reopened.iter().copied()).collect();
            spans.sort();
            spans.dedup();
            spans.truncate(limits::NESTING_DEPTH / 2);
            found.push_back(self.changed(scaffold, |other| other.reopened = spans));
        }
        let only_declares = !syntax.items().any(|item| layout::is_statement(syntax, item));
        if only_declares && !scaffold.loose.is_empty() && (has(Meaning::Mistake) || has(Meaning::CertainMistake)) {
            found.push_back(self.changed(scaffold, |other| other.loose.clear()));
        }
        found
    }
}
