//! Lowers one example: text and facts in; code, source map, notes and kept sugar out.
//!
//! It starts no process and reads no file. Whatever the text, it gives a report.

mod budget;
mod comments;
mod deduced;
mod explain;
mod job;
mod lacking;
mod layout;
mod leftovers;
mod mend;
mod net;
mod pass;
mod pictures;
mod placement;
mod programs;
mod remarks;
mod render;
mod schedule;
mod sharing;
#[cfg(test)]
mod tests;
mod verdict;
mod warnings;

use std::cell::OnceCell;
use std::rc::Rc;

use crate::base::focus::Focus;
use crate::base::limits;
use crate::base::report::{Note, Report};
use crate::base::rule_name::RuleSet;
use crate::base::standard::Standard;
use crate::facts::{Dump, Facts};
use crate::rulekit::{Context, Draft, Inquiry, Setting};
use crate::scaffold::{Loan, Preamble, Unit};
use crate::syntax::Syntax;
use job::Job;
pub use programs::Programs;

/// Where facts come from.
pub trait Compiler {
    fn name(&self) -> &str;

    /// Such as 19.
    fn version(&self) -> u32;

    /// The facts of a unit, or what stopped the compiler.
    fn ask(&self, query: &Query<'_>) -> Result<Facts, String>;
}

/// One run of the compiler.
pub struct Query<'a> {
    pub preamble: &'a Preamble,
    pub unit: Unit,
    /// The text that the unit is made from.
    pub syntax: &'a Syntax,
    pub warnings: bool,
    pub dumps: &'a [Dump],
}

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub standard: Standard,
    pub rules: RuleSet,
    pub focus: &'a Focus,
    pub prelude: &'a str,
    pub loans: &'a [Loan],
    pub warnings: bool,
    pub compile_fail: bool,
    pub suggest_rules: bool,
    pub compiler: Option<&'a dyn Compiler>,
}

/// Why an example was not lowered at all: it is over a limit.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub line: usize,
    pub reason: String,
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Lowered {
    pub report: Report,
    /// None for a fragment that cannot be completed.
    pub programs: Option<Programs>,
    /// Whether the declarations of earlier blocks were of use.
    pub has_borrowed: bool,
    /// A result that has one is not worth keeping.
    pub shortcoming: Option<Shortcoming>,
}

/// How the toolchain, and not the example, has kept a report from being whole.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub enum Shortcoming {
    /// It lacks a standard feature. The report has this advice as a note too.
    Lack { line: usize, advice: String },
    /// The compiler was stopped after it had judged the original.
    Trouble(String),
}

pub fn lower(source: &str, request: Request<'_>) -> Result<Lowered, Refusal> {
    let mut original = Draft::of_source(source);
    check_limits(source, &original.syntax, request.focus)?;
    let completion = mend::complete(request, &original.syntax).map_err(|reason| Refusal { line: 1, reason })?;
    let lack = lacking::find(request, &completion.scaffold, &original.syntax, &completion.facts);
    let verdict = verdict::judge(request, &original.syntax, &completion, lack.as_ref());
    let mend::Completion { scaffold, facts, .. } = completion;
    original.facts = facts;
    let original = Rc::new(original);
    let setting = Setting {
        standard: request.standard,
        rules: request.rules,
        focus: request.focus.clone(),
        scaffold,
        style: original.syntax.style(),
        original: Rc::clone(&original),
    };
    let job = Job { request, setting, trouble: OnceCell::new() };

    let mut latest = None::<Draft>;
    let mut steps = Vec::new();
    let mut notes = verdict.notes;
    let mut kept = Vec::new();
    for rules in schedule::passes(request.rules, &original.syntax) {
        if let Some(draft) = latest.as_mut().filter(|draft| draft.has_proofs) {
            draft.facts = job.ask(draft, &[], &[]).map_err(|reason| Refusal { line: 1, reason })?;
            draft.has_proofs = false;
        }
        let outcome = pass::run(&job, latest.as_ref().unwrap_or(&original), &rules);
        latest = outcome.draft.or(latest);
        steps.extend(outcome.steps);
        notes.extend(outcome.notes);
        kept.extend(outcome.kept);
    }
    notes.extend(verdict::self_description(&original.syntax, &steps));
    let last = latest.as_ref().unwrap_or(&original);
    let found = remarks::gather(&job, &original);
    notes.extend(found.notes(&original));
    kept.extend(found.kept);
    let said: Vec<_> = kept.iter().collect();
    kept.extend(leftovers::find(&Context::new(last, &job.setting, &Inquiry::default()), &said));
    notes.retain(|note| note.rule.is_none() || request.focus.has(note.line));
    kept.retain(|note| request.focus.has(note.line));
    let commented = comments::write(&job, last, &found.shown, &mut steps);
    let autos = |draft: &Draft| deduced::find(&Context::new(draft, &job.setting, &Inquiry::default()));
    let is_idle = request.suggest_rules
        && !request.rules.explains()
        && steps.is_empty()
        && kept.is_empty()
        && found.shown.is_empty();
    let report = Report {
        source: source.to_owned(),
        listing: commented.listing.clone(),
        status: verdict.status,
        standard: request.standard,
        compiler: request.compiler.map(|compiler| compiler.name().to_owned()),
        rules: steps.iter().map(|step| step.rule).collect(),
        notes: in_order(notes),
        kept: in_order(kept),
        diagnostics: verdict.diagnostics,
        deduced: deduced::merge(autos(&original), autos(last), &last.listing, &commented.moved),
        would_apply: if is_idle { job.would_apply(&original) } else { Vec::new() },
        steps: steps.drain(..steps.len().saturating_sub(1)).collect(),
        explains: request.rules.explains(),
        pictures: found.pictures,
        output: None,
    };
    let programs = job.programs(&original, last, report.status);
    let lack = lack
        .map(|lack| Shortcoming::Lack { line: original.syntax.lines.line_of(lack.span.start), advice: lack.advice });
    let shortcoming = job.trouble.get().cloned().map(Shortcoming::Trouble).or(lack);
    let programs = programs.filter(|_| !matches!(shortcoming, Some(Shortcoming::Lack { .. })));
    Ok(Lowered { report, programs, has_borrowed: !job.setting.scaffold.loans.is_empty(), shortcoming })
}

fn check_limits(source: &str, syntax: &Syntax, focus: &Focus) -> Result<(), Refusal> {
    if let Some(offset) = syntax.too_deep {
        let reason = format!("it nests deeper than the limit of {} levels", limits::NESTING_DEPTH);
        return Err(Refusal { line: syntax.lines.line_of(offset), reason });
    }
    let lines = source.lines().count();
    if let Some(line) = focus.last_line().filter(|&line| line > lines) {
        let reason = format!("`focus` names line {line}, and the example's last line is {lines}");
        return Err(Refusal { line: 0, reason });
    }
    Ok(())
}

fn in_order(mut notes: Vec<Note>) -> Vec<Note> {
    let mut seen = std::collections::HashSet::new();
    notes.retain(|note| seen.insert((note.rule, note.line, note.text.clone())));
    notes.sort_by_key(|note| (note.rule.is_some(), note.line, note.rule, note.source.start));
    notes
}
