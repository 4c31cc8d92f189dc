//! Completes an example, out of sight, into something that a compiler accepts.
//!
//! The decisions are made once, on the author's text, and then hold for every lowering of it.

mod assembly;
pub mod layout;
mod lender;
mod loan;
pub mod preamble;
mod unit;

use std::collections::BTreeSet;

pub use lender::{Lender, Source};
pub use loan::Loan;
pub use preamble::{Preamble, included};
pub use unit::{Insertion, MAIN_FILE, Unit};

use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::syntax::{Form, Statement, Syntax};

/// Starts the name of a declaration that answers a numbered question.
pub const PROBE: &str = "__desugar_probe_";

/// What is precompiled for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Headers {
    /// One of the two large sets that most examples share.
    Shared,
    /// Those that it includes, and for a fragment those that its names need.
    Own,
}

#[derive(Clone, Debug)]
pub struct Scaffold {
    standard: Standard,
    pub has_main: bool,
    /// Whether the example gets headers, `std::` names and the prelude that it does not ask for.
    pub is_supplied: bool,
    pub headers: Headers,
    pub prelude: String,
    pub loans: Vec<Loan>,
    /// The items that go in a function.
    pub loose: Vec<Span>,
    /// The items that start an inner scope, because they declare a name again.
    pub reopened: Vec<Span>,
    /// The included files that do not exist.
    pub absent: Vec<String>,
    pub preamble: Preamble,
    usings: String,
}

impl Scaffold {
    pub fn new(syntax: &Syntax, standard: Standard, prelude: &str, loans: Vec<Loan>) -> Scaffold {
        let has_main = layout::has_main(syntax);
        let captures =
            |item: &Statement| syntax.lambdas_in(item.run).any(|l| l.statement == item.id && l.introducer.len() > 2);
        let is_source_file = !included(syntax).is_empty()
            && syntax.items().any(|item| matches!(item.form, Form::Function { .. }))
            && !syntax
                .items()
                .any(|item| layout::is_statement(syntax, item) || item.form == Form::Simple && captures(item));
        let lacks_headers = !preamble::missing_headers(syntax).is_empty();
        let includes_nothing = !syntax.has_includes();
        let imports_library = syntax.library_imports().next().is_some();
        let is_supplied = !has_main || includes_nothing && lacks_headers || imports_library || !loans.is_empty();
        let may_share = !lacks_headers && !includes_nothing && preamble::includes_plainly(syntax);
        let scaffold = Scaffold {
            standard,
            has_main,
            is_supplied,
            headers: if is_supplied || may_share { Headers::Shared } else { Headers::Own },
            loans,
            prelude: prelude.to_owned(),
            loose: if is_source_file { Vec::new() } else { layout::loose_items(syntax) },
            reopened: Vec::new(),
            absent: Vec::new(),
            preamble: Preamble::default(),
            usings: String::new(),
        };
        scaffold.with_preamble(syntax)
    }

    /// Chooses the headers for a text.
    pub fn with_preamble(mut self, syntax: &Syntax) -> Scaffold {
        let prelude = Syntax::new(if self.is_supplied { &self.prelude } else { "" });
        let is_plain = preamble::includes_plainly(syntax);
        let borrowed = self.borrowed();
        let shares = self.headers == Headers::Shared;
        let mut text = if shares && is_plain { String::new() } else { preamble::opening(syntax, &self.absent).0 };
        let mut base = String::new();
        if shares {
            match is_plain {
                true => base = preamble::common(self.standard) + include_str!("warm_up.h"),
                false => text += &preamble::common(self.standard),
            }
            text += &preamble::rare(syntax, &borrowed, self.standard);
        } else if self.is_supplied {
            let needed = [syntax, &borrowed].into_iter().flat_map(preamble::missing_headers);
            text +=
                &preamble::include_lines(needed.chain(["initializer_list"]).collect::<BTreeSet<_>>(), self.standard);
        }
        self.usings = if self.is_supplied { usings(syntax, &borrowed, &prelude, self.standard) } else { String::new() };
        text += &prelude.text;
        self.preamble = Preamble { base, text, is_standard: is_plain && preamble::includes_plainly(&prelude) };
        self
    }

    fn borrowed(&self) -> Syntax {
        Syntax::new(&self.loans.iter().flat_map(|loan| [&loan.text, "\n"]).collect::<String>())
    }

    /// The standard headers that a whole program uses and does not include.
    pub fn forgotten_headers(&self, syntax: &Syntax) -> Vec<&'static str> {
        let is_meant_whole = self.has_main && self.loans.is_empty() && syntax.library_imports().next().is_none();
        if is_meant_whole && self.is_supplied {
            preamble::missing_headers(syntax).into_iter().collect()
        } else {
            Vec::new()
        }
    }

    /// Whether the author's text stands as it is, with nothing added to make it compile.
    pub fn is_as_written(&self) -> bool {
        !self.is_supplied && self.has_no_loose_items() && self.absent.is_empty()
    }

    pub fn has_no_loose_items(&self) -> bool {
        self.loose.is_empty() && self.reopened.is_empty()
    }

    /// Whether a top-level item of the example, or of a lowering of it, goes in a function.
    pub fn is_loose(&self, syntax: &Syntax, item: &Statement, origin: &dyn Fn(usize) -> usize) -> bool {
        // Templates and namespaces that a rule puts among loose statements cannot be in a function.
        let is_hoisted = matches!(syntax.word(item.run.start), "template" | "namespace")
            || matches!(item.form, Form::Class { body, .. } if syntax.find(body.inside(), "template").is_some());
        !is_hoisted && find(&self.loose, origin(syntax.offset(item.run.start))).is_some()
    }
}

/// Which of the ordered spans holds an offset.
fn find(spans: &[Span], offset: usize) -> Option<usize> {
    spans.partition_point(|span| span.start <= offset).checked_sub(1).filter(|&index| spans[index].has(offset))
}

/// Declares only the library's names that the example uses, so that an undeclared `count` stays undeclared.
fn usings(syntax: &Syntax, borrowed: &Syntax, prelude: &Syntax, standard: Standard) -> String {
    let is_declared =
        |name: &str| [prelude, borrowed].iter().any(|text| text.lookup_from(name, text.text.len()).is_some());
    let names = &preamble::library_names(syntax) | &preamble::library_names(borrowed);
    let bare = names.into_iter().filter(|&(name, bare)| bare && !is_declared(name));
    let mut text = String::new();
    for (name, _) in bare {
        let is_namespace = matches!(
            name,
            "chrono" | "ranges" | "views" | "filesystem" | "this_thread" | "placeholders" | "numbers" | "pmr"
        );
        let qualifies = [syntax, borrowed]
            .iter()
            .any(|text| text.occurrences(name, text.all()).any(|at| text.word(at + 1) == "::"));
        match is_namespace {
            true if qualifies => text += &format!("namespace {name} = std::{name};\n"),
            false if !name.ends_with("literals") => text += &format!("using std::{name};\n"),
            _ => {}
        }
    }
    if standard >= Standard::Cxx14
        && [syntax, borrowed].into_iter().flat_map(preamble::literal_suffixes).next().is_some()
    {
        text += "using namespace std::literals;\n";
    }
    text
}
