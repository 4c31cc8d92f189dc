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
mod remarks;
mod render;
mod sharing;
#[cfg(test)]
mod tests;
mod verdict;
mod warnings;

use std::cell::OnceCell;
use std::rc::Rc;

use crate::base::focus::Focus;
use crate::base::limits;
use crate::base::report::{Note, Report, Status};
use crate::base::rule_name::{RuleName, RuleSet};
use crate::base::standard::Standard;
use crate::facts::{Dump, Facts};
use crate::rulekit::{Context, Draft, Faults, Inquiry, Plan, Setting};
use crate::rules::Catalogue;
use crate::scaffold::{Loan, Preamble, Unit, preamble};
use crate::syntax::Syntax;
use job::Job;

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
    if let Some(offset) = original.syntax.too_deep {
        let reason = format!("it nests deeper than the limit of {} levels", limits::NESTING_DEPTH);
        return Err(Refusal { line: original.syntax.lines.line_of(offset), reason });
    }
    let lines = source.lines().count();
    if let Some(line) = request.focus.last_line().filter(|&line| line > lines) {
        let reason = format!("`focus` names line {line}, and the example's last line is {lines}");
        return Err(Refusal { line: 0, reason });
    }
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

    let (mut latest, mut steps, mut notes, mut kept) = (None::<Draft>, Vec::new(), verdict.notes, Vec::new());
    for rules in passes(request.rules, &original.syntax) {
        if let Some(draft) = latest.as_mut().filter(|draft| draft.has_proofs) {
            (draft.facts, draft.has_proofs) =
                (job.ask(draft, &[], &[]).map_err(|reason| Refusal { line: 1, reason })?, false);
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

/// The sugars share one pass, and so one query of the compiler. Each other rule has its own.
fn passes(rules: RuleSet, syntax: &Syntax) -> Vec<Vec<RuleName>> {
    let has_sugar = rules.iter().any(|rule| rule.is_sugar());
    let makes_frames = rules.has(RuleName::Coroutine) && !syntax.coroutines().is_empty();
    let is_needed =
        |rule: RuleName| has_sugar && rule.rule().action.serves_sugar || makes_frames && rule.declares_variables();
    let run: Vec<_> = RuleName::all()
        .filter(|&rule| rules.has(rule) || is_needed(rule))
        .filter(|rule| rule.rule().action.rewrites.is_some())
        .collect();
    run.chunk_by(|a, b| a.is_sugar() && b.is_sugar()).map(<[_]>::to_vec).collect()
}

fn plan<'a>(cx: &'a Context<'a>, rules: &[RuleName], faults: &'a Faults) -> Plan<'a> {
    let mut plan = Plan::new(cx, faults);
    for &rule in rules {
        plan.turn_to(rule);
        rule.rule().action.rewrites.inspect(|rewrite| rewrite(cx, &mut plan));
    }
    plan
}

fn in_order(mut notes: Vec<Note>) -> Vec<Note> {
    let mut seen = std::collections::HashSet::new();
    notes.retain(|note| seen.insert((note.rule, note.line, note.text.clone())));
    notes.sort_by_key(|note| (note.rule.is_some(), note.line, note.rule, note.source.start));
    notes
}

impl Job<'_> {
    fn would_apply(&self, original: &Draft) -> Vec<RuleName> {
        let others = || RuleName::all().filter(|&rule| !self.request.rules.has(rule));
        let everything = Job {
            request: self.request,
            setting: Setting { rules: RuleSet::all(), ..self.setting.clone() },
            trouble: OnceCell::new(),
        };
        let applies = |cx: &Context<'_>, rule: RuleName| {
            !plan(cx, &[rule], &Faults::default()).rewrites.is_empty()
                || !remarks::of(cx, rule.rule().action.remarks).found.is_empty()
        };
        let applying = |cx: &Context<'_>| others().filter(|&rule| applies(cx, rule)).collect::<Vec<_>>();
        let inquiry = everything.inquire(original, |cx| drop(applying(cx)));
        applying(&Context::new(original, &everything.setting, &inquiry))
    }

    fn programs(&self, original: &Draft, lowered: &Draft, status: Status) -> Option<Programs> {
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
            let has_main = crate::scaffold::layout::has_main(&completed);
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
