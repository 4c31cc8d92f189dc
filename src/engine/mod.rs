//! Lowers one example: text and facts in; code, source map, notes and kept sugar out.
//!
//! It starts no process and reads no file. Whatever the text, it gives a report.

mod blocks;
mod code;
mod context;
mod deduced;
mod draft;
mod layout;
mod map;
mod names;
mod operands;
mod pass;
mod plan;
mod render;
mod rewrite;
mod spelling;
mod verdict;

pub(crate) use code::code;
pub use code::{Code, Piece};
pub use context::Context;
use draft::Draft;
pub use plan::Plan;
pub use rewrite::Rewrite;

use crate::facts::Facts;
use crate::limits;
use crate::report::{Note, Report, Status};
use crate::rules::{RuleName, RuleSet};
use crate::scaffold::{Insertion, Preamble, Scaffold, Unit};
use crate::standard::Standard;
use crate::syntax::{Style, Syntax};

/// Where facts come from.
pub trait Compiler {
    fn name(&self) -> &str;

    /// The facts of a unit made from `syntax`, or the limit that stopped the compiler.
    fn ask(&self, preamble: &Preamble, unit: &Unit, syntax: &Syntax, warnings: bool) -> Result<Facts, String>;
}

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub standard: Standard,
    pub rules: RuleSet,
    pub prelude: &'a str,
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
}

/// Why an example was not lowered at all: it is over a limit.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub line: usize,
    pub reason: String,
}

struct Job<'a> {
    request: Request<'a>,
    scaffold: Scaffold,
    style: Style,
}

/// How many other ways of completing an example are tried.
const MOST_MENDS: usize = 12;

pub fn lower(source: &str, request: Request<'_>) -> Result<(Report, Option<Programs>), Refusal> {
    let mut original = Draft::of_source(source);
    if let Some(offset) = original.syntax.too_deep {
        let reason = format!("it nests deeper than the limit of {} levels", limits::NESTING_DEPTH);
        return Err(Refusal { line: original.syntax.lines.line_of(offset), reason });
    }
    let scaffold = Scaffold::new(&original.syntax, request.standard, request.prelude);
    let mut job = Job { request, scaffold, style: original.syntax.style() };
    original.facts = job.complete(&original.syntax).map_err(|reason| Refusal { line: 1, reason })?;
    let verdict = verdict::judge(&job, &original.syntax, &original.facts);

    let (mut latest, mut steps, mut notes, mut kept) = (None::<Draft>, Vec::new(), verdict.notes, Vec::new());
    for rules in passes(request.rules) {
        if let Some(draft) = latest.as_mut().filter(|draft| draft.has_proofs) {
            (draft.facts, draft.has_proofs) =
                (job.ask(draft, &[]).map_err(|reason| Refusal { line: 1, reason })?, false);
        }
        let outcome = pass::run(&job, latest.as_ref().unwrap_or(&original), &rules);
        latest = outcome.draft.or(latest);
        steps.extend(outcome.steps);
        notes.extend(outcome.notes);
        kept.extend(outcome.kept);
    }
    notes.extend(verdict::self_description(&original.syntax, &steps));
    let last = latest.as_ref().unwrap_or(&original);
    let autos = |draft: &Draft| deduced::find(&Context::new(draft, &draft.facts, &job));
    let is_idle = request.suggest_rules && steps.is_empty() && kept.is_empty();
    let report = Report {
        source: source.to_owned(),
        listing: last.listing.clone(),
        status: verdict.status,
        standard: request.standard,
        compiler: request.compiler.map(|compiler| compiler.name().to_owned()),
        rules: steps.iter().map(|step| step.rule).collect(),
        notes: in_order(notes),
        kept: in_order(kept),
        diagnostics: verdict.diagnostics,
        deduced: deduced::merge(autos(&original), autos(last), &last.listing),
        would_apply: if is_idle { job.would_apply(&original) } else { Vec::new() },
        steps: steps.drain(..steps.len().saturating_sub(1)).collect(),
        output: None,
    };
    let programs = job.programs(&original, last, report.status);
    Ok((report, programs))
}

/// The sugars share one pass, and so one query of the compiler. Each other rule has its own.
fn passes(rules: RuleSet) -> Vec<Vec<RuleName>> {
    let has_sugar = rules.iter().any(|rule| rule.rule().sugar);
    let run: Vec<_> =
        RuleName::all().filter(|&rule| rules.has(rule) || has_sugar && rule.rule().lowering.serves_sugar).collect();
    run.chunk_by(|a, b| a.rule().sugar && b.rule().sugar).map(<[_]>::to_vec).collect()
}

fn in_order(mut notes: Vec<Note>) -> Vec<Note> {
    let mut seen = std::collections::HashSet::new();
    notes.retain(|note| seen.insert((note.rule, note.line, note.text.clone())));
    notes.sort_by_key(|note| (note.rule.is_some(), note.line, note.rule, note.source.start));
    notes
}

impl Job<'_> {
    /// Settles on the scaffold that leaves the fewest errors, and gives the facts under it.
    fn complete(&mut self, syntax: &Syntax) -> Result<Facts, String> {
        let Some(compiler) = self.request.compiler else { return Ok(Facts::default()) };
        let ask = |scaffold: &Scaffold| {
            compiler.ask(
                &scaffold.preamble,
                &scaffold.unit(syntax, &|offset| offset, &[]),
                syntax,
                self.request.warnings,
            )
        };
        // A missing header stops the compiler at its first error.
        let badness = |facts: &Facts| {
            (facts.errors().any(|error| error.text.ends_with("file not found")), facts.errors().count())
        };
        let mut facts = ask(&self.scaffold)?;
        let mut untried = self.scaffold.alternatives(syntax, &facts, self.request.compile_fail);
        for _ in 0..MOST_MENDS {
            let Some(other) = (!untried.is_empty()).then(|| untried.remove(0)) else { break };
            let answer = ask(&other)?;
            if badness(&answer) < badness(&facts) || other.absent.len() > self.scaffold.absent.len() {
                untried = other.alternatives(syntax, &answer, self.request.compile_fail);
                (self.scaffold, facts) = (other, answer);
            }
        }
        Ok(facts)
    }

    fn ask(&self, draft: &Draft, insertions: &[Insertion]) -> Result<Facts, String> {
        let Some(compiler) = self.request.compiler else { return Ok(Facts::default()) };
        let widened = draft.has_more_includes.then(|| self.scaffold.clone().with_preamble(&draft.syntax));
        let scaffold = widened.as_ref().unwrap_or(&self.scaffold);
        let unit = scaffold.unit(&draft.syntax, &|offset| draft.listing.origin(offset), insertions);
        compiler.ask(&scaffold.preamble, &unit, &draft.syntax, false)
    }

    /// The facts of a draft with the questions of some rules put in it, if they have any.
    fn probed(&self, draft: &Draft, rules: &[RuleName]) -> Option<Facts> {
        let cx = Context::new(draft, &draft.facts, self);
        let mut questions: Vec<_> =
            rules.iter().filter_map(|rule| rule.rule().lowering.probe).flat_map(|probe| probe(&cx)).collect();
        questions.sort_by_key(|question| question.at);
        (!questions.is_empty() && self.request.compiler.is_some()).then(|| self.ask(draft, &questions).ok()).flatten()
    }

    /// A fragment that includes nothing is shown without the includes of its lowering too.
    fn shows_includes(&self, syntax: &Syntax) -> bool {
        !self.scaffold.is_supplied || syntax.has_includes()
    }

    fn would_apply(&self, original: &Draft) -> Vec<RuleName> {
        let everything = Job {
            request: Request { rules: RuleSet::all(), ..self.request },
            scaffold: self.scaffold.clone(),
            style: self.style.clone(),
        };
        let applies = |rule: &RuleName| {
            let probed = everything.probed(original, &[*rule]);
            let cx = Context::new(original, probed.as_ref().unwrap_or(&original.facts), &everything);
            !Plan::make(&cx, &[*rule], &Default::default()).rewrites.is_empty()
        };
        RuleName::all().filter(|&rule| !self.request.rules.has(rule)).filter(applies).collect()
    }

    fn programs(&self, original: &Draft, lowered: &Draft, status: Status) -> Option<Programs> {
        let includes_some = original.syntax.has_includes();
        let has_gaps = original.syntax.placeholders().next().is_some() || !self.scaffold.absent.is_empty();
        let is_whole = self.scaffold.is_as_written()
            || includes_some && self.request.prelude.is_empty() && self.scaffold.has_no_loose_items();
        if self.scaffold.has_main && is_whole && !has_gaps {
            return Some(Programs {
                original: original.listing.code.clone(),
                lowered: lowered.listing.code.clone(),
                whole: true,
            });
        }
        let program = |draft: &Draft| {
            self.scaffold.program(&original.syntax, &draft.syntax, &|offset| draft.listing.origin(offset))
        };
        (status == Status::Compiles).then(|| Programs {
            original: program(original),
            lowered: program(lowered),
            whole: false,
        })
    }
}
