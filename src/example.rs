use std::path::PathBuf;
use serde::{Deserialize, Serialize};
use crate::{compiler::Clang, report::*, rules::RuleSet, span::Span, standard::Standard};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub standard: Standard,
    pub rules: RuleSet,
    /// C++ text compiled before a fragment.
    pub prelude: String,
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

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Lowered {
    pub report: Report,
    /// None for a fragment that cannot be completed.
    pub programs: Option<Programs>,
}

/// Both versions as translation units that need no precompiled header.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Programs {
    pub original: String,
    pub lowered: String,
    /// Whether the author wrote all of it, `main` included.
    pub whole: bool,
}

/// Why an example was not lowered at all: it is over a limit.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub line: usize,
    pub reason: String,
}

pub fn lower(source: &str, options: &Options, clang: Option<&Clang>) -> Result<Lowered, Refusal> {
    let all = Span::new(0, source.len());
    let listing = Listing { code: source.into(), map: vec![Segment { output: all, source: all, rule: None }] };
    let report = Report { source: source.into(), listing, status: Status::Compiles, standard: options.standard, compiler: clang.map(|c| c.name().into()), rules: options.rules.iter().take(1).collect(), notes: vec![], kept: vec![], diagnostics: vec![], steps: vec![], deduced: vec![], would_apply: vec![], output: None };
    Ok(Lowered { report, programs: Some(Programs { original: source.into(), lowered: source.into(), whole: true }) })
}
