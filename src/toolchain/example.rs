//! Lowers one example with a real compiler, within the limits.

use std::path::PathBuf;

use crate::base::focus::Focus;
use crate::base::limits;
use crate::base::rule_name::RuleSet;
use crate::base::standard::Standard;
use crate::engine::{self, Compiler, Query, Request};
pub use crate::engine::{Lowered, Programs, Refusal, Shortcoming};
use crate::facts::Facts;
use crate::scaffold::Loan;
use crate::toolchain::compiler::{Clang, Failure, Invocation};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub standard: Standard,
    pub rules: RuleSet,
    pub focus: Focus,
    /// C++ text compiled before a fragment.
    pub prelude: String,
    /// Declarations from the earlier blocks of its chapter.
    pub loans: Vec<Loan>,
    pub flags: Vec<String>,
    /// Where the compiler runs, so what relative paths in `flags` start from.
    pub root: Option<PathBuf>,
    /// Where `#include "..."` looks first.
    pub include_directories: Vec<PathBuf>,
    pub warnings: bool,
    /// The example is meant to be rejected, so its mistakes are not mended.
    pub compile_fail: bool,
    /// Whether to work out `Report::would_apply`.
    pub suggest_rules: bool,
}

impl Options {
    pub fn invocation(&self) -> Invocation<'_> {
        let Options { standard, flags, root, include_directories, .. } = self;
        Invocation { standard: *standard, flags, root: root.as_deref(), include_directories }
    }
}

pub fn lower(source: &str, options: &Options, clang: Option<&Clang>) -> Result<Lowered, Refusal> {
    if source.len() > limits::SNIPPET_BYTES {
        return Err(Refusal {
            line: 1,
            reason: format!("it is larger than the limit of {} KiB", limits::SNIPPET_BYTES >> 10),
        });
    }
    let asker = clang.map(|clang| Asker { clang, options });
    let request = Request {
        standard: options.standard,
        rules: options.rules,
        focus: &options.focus,
        prelude: &options.prelude,
        loans: &options.loans,
        warnings: options.warnings,
        compile_fail: options.compile_fail,
        suggest_rules: options.suggest_rules,
        compiler: asker.as_ref().map(|asker| asker as &dyn Compiler),
    };
    engine::lower(&crate::syntax::lexer::with_plain_spaces(source), request)
}

struct Asker<'a> {
    clang: &'a Clang,
    options: &'a Options,
}

impl Compiler for Asker<'_> {
    fn name(&self) -> &str {
        self.clang.name()
    }

    fn version(&self) -> u32 {
        self.clang.version()
    }

    fn ask(&self, query: &Query<'_>) -> Result<Facts, String> {
        match self.clang.ask(self.options.invocation(), query) {
            Ok(answer) => {
                trace(&query.unit.text, &answer.diagnostics);
                Facts::read(answer, &query.unit, query.syntax, self.options.compile_fail)
            }
            Err(Failure::Preamble(error)) => Ok(Facts::with_error(error)),
            Err(Failure::Stopped(reason) | Failure::Unwritable(reason)) => Err(reason),
        }
    }
}

/// With `DESUGAR_TRACE` set, shows the writer of a rule each run of the compiler, and the text that it rejects.
fn trace(unit: &str, diagnostics: &str) {
    if std::env::var_os("DESUGAR_TRACE").is_some() {
        let rejected = if diagnostics.contains("error: ") { unit } else { "" };
        eprintln!("--- a run of the compiler\n{rejected}{diagnostics}");
    }
}
